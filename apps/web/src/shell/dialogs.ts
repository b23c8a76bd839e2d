// What all the dialogs share.
import {byId, find, make, onClick} from '../base/dom';

/** The button #show-NAME fills #NAME-dialog and shows it. */
export function attachDialog(name: string, fill?: () => void | Promise<void>): void {
    const dialog = find(`${name}-dialog`, HTMLDialogElement);
    const close = make('button', {className: 'plain close', ariaLabel: 'Close'}, '×');
    close.addEventListener('click', () => dialog.close());
    dialog.append(close);
    dialog.addEventListener('pointerdown', ({target}) => {
        if (target === dialog) dialog.close();
    });
    onClick(`show-${name}`, () => {
        void Promise.resolve(fill?.()).then(() => dialog.showModal());
    });
}

export function closeDialogs(): void {
    for (const dialog of document.querySelectorAll('dialog')) dialog.close();
}

/** A large button in a dialog, which it closes. */
export function choice(title: string, detail: string, action: () => unknown): HTMLElement {
    const button = make(
        'button',
        {className: 'choice'},
        make('strong', {}, title),
        make('span', {}, detail),
    );
    button.addEventListener('click', () => {
        closeDialogs();
        action();
    });
    return button;
}

export function onSubmit(id: string, action: () => void): void {
    byId(id).addEventListener('submit', (event) => {
        event.preventDefault();
        closeDialogs();
        action();
    });
}
