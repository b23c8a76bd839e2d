// Moving through time: the buttons that step, their keys, and the timeline.
import {byId, find, setText} from '../base/dom';
import type {State} from '../core/debugger';
import type {View} from '../core/machine';
import type {Session} from './session';

/** As aria-keyshortcuts spells it. */
function shortcutOf({altKey, ctrlKey, shiftKey, key}: KeyboardEvent): string {
    return `${ctrlKey ? 'Control+' : ''}${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}${key}`;
}

/** Makes each button that names a shortcut answer to it. */
export function attachShortcuts(): void {
    Object.assign(byId('run'), {ariaKeyShortcuts: 'F8', title: 'Run or pause (F8)'});
    addEventListener('keydown', (event) => {
        if (document.querySelector('dialog[open]')) return;
        const button = [...document.querySelectorAll<HTMLElement>('[aria-keyshortcuts]')].find(
            ({ariaKeyShortcuts}) => ariaKeyShortcuts === shortcutOf(event),
        );
        if (!button) return;
        event.preventDefault();
        button.click();
    });
}

export class Transport {
    private readonly timeline = find('timeline', HTMLInputElement);

    /** A button's data-command is the debugger's command that it gives. */
    constructor(session: Session) {
        for (const button of document.querySelectorAll<HTMLElement>('[data-command]')) {
            button.addEventListener('click', () => session.command(button.dataset.command ?? ''));
        }
        this.timeline.addEventListener('input', () => {
            const state = session.machine.state();
            if (!state) return;
            const share = this.timeline.valueAsNumber / Number(this.timeline.max);
            session.machine.seek(state.firstCycle + share * (state.lastCycle - state.firstCycle));
            session.onChange('moved');
        });
    }

    update(view: View | undefined, state: State | undefined): void {
        const span = state ? state.lastCycle - state.firstCycle : 0;
        const share = state && span > 0 ? (state.cycle - state.firstCycle) / span : 1;
        const frame = view ? `frame ${view.frames.toLocaleString('en')}` : '';
        const activity = state?.halted ? 'Halted' : view?.running ? 'Running' : 'Paused';
        this.timeline.value = String(share * Number(this.timeline.max));
        if (!view?.running) this.timeline.ariaValueText = frame;
        this.timeline.disabled = !state;
        setText(byId('activity'), view ? activity : '');
        setText(byId('frame'), frame);
    }
}
