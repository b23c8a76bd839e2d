// A page of memory, from any address that an expression gives.
import {hex} from '../base/bytes';
import {byId, find, make, onClick, setText} from '../base/dom';
import {Refusal} from '../base/notices';
import type {Debugger} from '../core/debugger';

const COLUMNS = 8;
const ROWS = 16;
const PAGE = ROWS * COLUMNS;

export class MemoryPanel {
    private readonly where = find('memory-address', HTMLInputElement);
    private readonly headings = Array.from({length: ROWS}, () => make('th', {scope: 'row'}));
    private readonly cells = Array.from({length: PAGE}, () => make('td'));
    private address = 0;
    private cycle = 0;

    constructor(private readonly machine: Debugger) {
        byId('memory-words').append(
            ...this.headings.map((heading, row) =>
                make('tr', {}, heading, ...this.cells.slice(row * COLUMNS, (row + 1) * COLUMNS)),
            ),
        );
        this.where.addEventListener('input', () => this.update());
        onClick('memory-back', () => this.turn(-PAGE));
        onClick('memory-on', () => this.turn(PAGE));
    }

    update(cycle = this.cycle): void {
        const page = this.read();
        if (!page) return;
        const samePage = page.address === this.address;
        this.headings.forEach((heading, row) =>
            setText(heading, `$${hex((page.address + row * COLUMNS) & 0xffff)}`),
        );
        this.cells.forEach((cell, i) => {
            const word = page.words[i] ?? 0;
            const changed = samePage && cell.textContent !== hex(word);
            if (changed || !samePage || cycle !== this.cycle)
                cell.classList.toggle('changed', changed);
            cell.classList.toggle('dim', word === 0);
            setText(cell, hex(word));
        });
        this.address = page.address;
        this.cycle = cycle;
    }

    private read(): ReturnType<Debugger['memory']> {
        try {
            setText(byId('memory-problem'), '');
            return this.machine.memory(this.where.value.trim() || '0', PAGE);
        } catch (cause) {
            if (!(cause instanceof Refusal)) throw cause;
            setText(byId('memory-problem'), cause.message);
            return undefined;
        }
    }

    private turn(words: number): void {
        this.where.value = `$${hex((this.address + words) & 0xffff)}`;
        this.update();
    }
}
