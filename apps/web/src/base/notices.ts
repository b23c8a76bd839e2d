// Messages that come and go in a corner of the page.
import {byId, make} from './dom';

const NEWS_MILLISECONDS = 6000;
const MOST_SHOWN = 3;

/** Something that the user asked for and cannot have. Its message says why. */
export class Refusal extends Error {}

function show(text: string, className: string): HTMLElement {
    const area = byId('notices');
    const close = make('button', {className: 'plain', ariaLabel: 'Dismiss'}, '×');
    const notice = make('div', {className: `notice ${className}`}, make('p', {}, text), close);
    close.addEventListener('click', () => notice.remove());
    const others = [...area.children].filter((other) => other.textContent !== notice.textContent);
    area.replaceChildren(...others.slice(1 - MOST_SHOWN), notice);
    return notice;
}

export function tell(text: string): void {
    const notice = show(text, 'news');
    setTimeout(() => notice.remove(), NEWS_MILLISECONDS);
}

/** It stays until it is dismissed or withdrawn. */
export function complain(text: string): void {
    show(text, 'complaint');
}

export function withdrawComplaints(): void {
    for (const notice of byId('notices').querySelectorAll('.complaint')) notice.remove();
}

/** Makes whatever is thrown and not caught a complaint, so that nothing fails in silence. */
export function complainOfExceptions(): void {
    const report = (event: Event, reason: unknown): void => {
        if (reason instanceof Refusal) {
            event.preventDefault();
            complain(reason.message);
        } else if (reason) {
            const cause = reason instanceof Error ? reason.message : 'an unknown cause';
            complain(`Something went wrong (${cause}). Reloading the page should mend it.`);
        }
    };
    addEventListener('error', (event) => report(event, event.error));
    addEventListener('unhandledrejection', (event) => report(event, event.reason));
}
