// The registers and flags, the next instructions, and the calls that led here.
import {hex} from '../base/bytes';
import {byId, make, setText} from '../base/dom';
import type {Debugger, State} from '../core/debugger';
import {showTerminalText} from './terminal_text';

const REGISTERS = ['R0', 'R1', 'R2', 'R3', 'R4', 'R5', 'R6 SP', 'R7 PC'];
const FLAGS = ['Sign', 'Zero', 'Overflow', 'Carry', 'Interrupts enabled', 'Double-byte data'];

export class ProcessorPanel {
    private readonly values = REGISTERS.map(() => ({hex: make('b'), decimal: make('small')}));
    private readonly flags = FLAGS.map((title) => make('abbr', {title}, title.charAt(0)));
    private last?: State;
    private before?: State;

    constructor(private readonly machine: Debugger) {
        byId('registers').append(
            ...this.values.map((value, i) =>
                make(
                    'div',
                    {},
                    make('dt', {}, REGISTERS[i] ?? ''),
                    make('dd', {}, value.hex, value.decimal),
                ),
            ),
        );
        byId('flags').append(...this.flags);
    }

    update(state: State, running: boolean): void {
        if (state.cycle !== this.last?.cycle) this.before = running ? undefined : this.last;
        this.last = state;
        this.values.forEach((value, i) => {
            const word = state.registers[i] ?? 0;
            setText(value.hex, hex(word));
            setText(value.decimal, String(word));
            value.hex.classList.toggle('changed', word !== (this.before ?? state).registers[i]);
        });
        this.flags.forEach((flag, i) => {
            const isSet = state.flags[i] !== '-';
            flag.classList.toggle('set', isSet);
            flag.ariaLabel = `${flag.title}: ${isSet ? 'set' : 'clear'}`;
        });
        setText(byId('cycle'), state.cycle.toLocaleString('en'));
        showTerminalText(byId('next-instructions'), this.machine.ask('x/4i PC'));
        // Working out the calls replays history, which would hold up a running game.
        showTerminalText(byId('calls'), running ? '' : this.machine.ask('backtrace 12'));
    }
}
