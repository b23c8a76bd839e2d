// The debugger's prompt, with the terminal's commands, history and completion.
import {byId, find, make} from '../base/dom';
import type {Debugger} from '../core/debugger';
import {terminalText} from './terminal_text';

const ENTRY_LIMIT = 300;
const ENTRY_CHARACTERS = 100_000;

export class ConsolePanel {
    private readonly log = byId('console-log');
    private readonly input = find('console-input', HTMLInputElement);
    private readonly history: string[] = [];
    private recalled = 0;
    private listedFor = '';

    constructor(
        private readonly machine: Debugger,
        run: (line: string) => void,
    ) {
        byId('console-form').addEventListener('submit', (event) => {
            event.preventDefault();
            const line = this.input.value;
            if (line.trim() && line !== this.history.at(-1)) this.history.push(line);
            this.recalled = this.history.length;
            this.input.value = '';
            this.add(make('div', {className: 'typed'}, line));
            run(line);
        });
        this.input.addEventListener('keydown', (event) => {
            if (this.takeKey(event)) event.preventDefault();
        });
    }

    print(output: string): void {
        if (output) this.add(make('div', {}, ...terminalText(output.slice(-ENTRY_CHARACTERS))));
    }

    scrollToEnd(): void {
        this.log.scrollTop = this.log.scrollHeight;
    }

    private add(entry: HTMLElement): void {
        this.log.append(entry);
        if (this.log.childElementCount > ENTRY_LIMIT) this.log.firstElementChild?.remove();
        this.scrollToEnd();
    }

    private takeKey({key, shiftKey}: KeyboardEvent): boolean {
        if (key === 'Tab') return !shiftKey && this.complete();
        if (key !== 'ArrowUp' && key !== 'ArrowDown') return false;
        const wanted = this.recalled + (key === 'ArrowUp' ? -1 : 1);
        this.recalled = Math.max(0, Math.min(wanted, this.history.length));
        this.input.value = this.history[this.recalled] ?? '';
        return true;
    }

    /** False when there is nothing new to offer, so that Tab can still leave the prompt. */
    private complete(): boolean {
        const line = this.input.value;
        const found = line && line !== this.listedFor && this.machine.complete(line);
        if (!found) return false;
        if (found.shared.length > found.typed.length) {
            this.input.value = line.slice(0, line.length - found.typed.length) + found.shared;
        } else {
            this.listedFor = line;
            this.print(found.candidates.replace(/\s+/g, '  '));
        }
        return true;
    }
}
