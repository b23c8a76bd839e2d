// What a word of source means: an instruction's effect and cycles, or a symbol's value.
import {hex} from '../base/bytes';
import {make} from '../base/dom';
import type {Debugger, Instruction, SourceLine} from '../core/debugger';
import type {Entry, Reference} from './reference';

function cyclesOf({cycles, cyclesIfTaken}: Instruction): string {
    return cyclesIfTaken === cycles
        ? `${cycles} cycles`
        : `${cycles} cycles, ${cyclesIfTaken} if taken`;
}

function explanation(title: string, meaning: string, facts: string[]): HTMLElement {
    return make(
        'div',
        {className: 'explanation'},
        make('code', {}, title),
        ' ',
        make('span', {}, meaning),
        ' ',
        make('small', {}, facts.join(' · ')),
    );
}

/** Where the line was assembled, the cycles are the running machine's own for that very form. */
function explainInstruction(entry: Entry, made: Instruction | undefined): HTMLElement {
    const facts = [made ? cyclesOf(made) : `${entry.cycles.replace(', ', ' or ')} cycles`];
    if (entry.flags) facts.push(`sets ${entry.flags}`);
    if (made) facts.push(`$${hex(made.address)}: ${made.words.map(hex).join(' ')}`);
    return explanation(entry.syntax, entry.effect, facts);
}

function number(value: number): string {
    return `$${hex(value >= -0x8000 && value < 0 ? value & 0xffff : value >>> 0)} (${value})`;
}

/** `machine` is left out while it runs something other than this source. */
export function explain(
    word: string,
    where: SourceLine,
    reference: Reference,
    machine?: Debugger,
): HTMLElement | undefined {
    const entry = reference.get(word.toUpperCase());
    if (entry) return explainInstruction(entry, machine?.instructionAt(where));
    const symbol = machine?.symbol(word);
    if (!symbol) return undefined;
    return symbol.word === undefined
        ? explanation(word, number(symbol.value), [])
        : explanation(word, `at $${hex(symbol.value)}`, [`holds ${number(symbol.word)}`]);
}
