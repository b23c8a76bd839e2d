// What the playground has besides: see apps/web/wasm/workbench.h.
import type {Bytes} from '../base/bytes';
import {resolve} from '../base/paths';
import {Machine} from './machine';

export interface SourceLine {
    path: string;
    line: number;
}

export interface Breakpoint extends SourceLine {
    /** Or "". */
    condition: string;
}

export interface State {
    halted: number;
    cycle: number;
    firstCycle: number;
    lastCycle: number;
    /** SZOCID, with a dash for each that is clear. */
    flags: string;
    registers: number[];
    /** Left out while the program runs. */
    here?: SourceLine;
}

/** The first instruction that a line made. */
export interface Instruction {
    address: number;
    words: number[];
    cycles: number;
    /** Of a branch that is taken. */
    cyclesIfTaken: number;
}

export interface Completion {
    /** The end of the line, which each candidate begins with. */
    typed: string;
    shared: string;
    candidates: string;
}

export interface Cartridge {
    title: string;
    needsFirmware: number;
    bin: Bytes;
    cfg: Bytes;
}

type WithBytes<Shape, Key extends keyof Shape> = Omit<Shape, Key> & Record<Key, Bytes>;

function wordsOf(bytes: Bytes): number[] {
    return [...new Uint16Array(bytes.buffer)];
}

export class Debugger extends Machine {
    close(): void {
        this.core.call('close');
    }

    /** Carries out a line as if it were typed in the terminal. */
    command(line: string): void {
        this.core.call('command', line);
    }

    /** What commands and stops have printed since the last call, with a terminal's colours. */
    takeOutput(): string {
        return this.text('take_output');
    }

    /** What a command would print, with no trace in the console. */
    ask(line: string): string {
        return this.text('ask', line);
    }

    complete(line: string): Completion | undefined {
        return this.core.call<Completion>('complete', line)[0];
    }

    seek(cycle: number): void {
        this.core.call('seek', cycle);
    }

    state(): State | undefined {
        const [state] = this.core.call<WithBytes<State, 'registers'> & Partial<SourceLine>>(
            'state',
        );
        if (!state) return undefined;
        const {path, line} = state;
        const here = path && line ? {path: resolve(path), line} : undefined;
        return {...state, registers: wordsOf(state.registers), here};
    }

    /** Throws if the expression has no value. */
    memory(expression: string, count: number): {address: number; words: number[]} | undefined {
        const [read] = this.core.call<{address: number; words: Bytes}>('memory', expression, count);
        return read && {address: read.address, words: wordsOf(read.words)};
    }

    /** GRAM and the sprites. */
    graphics(): ImageData | undefined {
        return this.core.call<{picture: ImageData}>('graphics')[0]?.picture;
    }

    breakpoints(): Breakpoint[] {
        return this.core
            .call<Breakpoint>('breakpoints')
            .map((point) => ({...point, path: resolve(point.path)}));
    }

    /** It goes to the first line with code at or after the one asked for. */
    addBreakpoint({path, line, condition}: Breakpoint): void {
        this.core.call('add_breakpoint', path, line, condition);
    }

    removeBreakpoints({path, line}: SourceLine): void {
        this.core.call('remove_breakpoints', path, line);
    }

    instructionAt({path, line}: SourceLine): Instruction | undefined {
        const [made] = this.core.call<WithBytes<Instruction, 'words'>>('instruction', path, line);
        return made && {...made, words: wordsOf(made.words)};
    }

    /** With the word that is now at that address, if it is a label. */
    symbol(name: string): {value: number; word?: number} | undefined {
        return this.core.call<{value: number; word?: number}>('symbol', name)[0];
    }

    /** A file in any encoding, with LF line ends. Undefined if it is not text. */
    decode(path: string): string | undefined {
        return this.core.call<{text: string}>('decode', path)[0]?.text;
    }

    disassemble(): string {
        return this.text('disassemble');
    }

    /** Throws if the program has pages, which a .rom cannot hold. */
    rom(): Bytes | undefined {
        return this.core.call<{rom: Bytes}>('rom')[0]?.rom;
    }

    cartridge(): Cartridge | undefined {
        return this.core.call<Cartridge>('cartridge')[0];
    }

    private text(name: string, ...given: string[]): string {
        return this.core.call<{text: string}>(name, ...given)[0]?.text ?? '';
    }
}
