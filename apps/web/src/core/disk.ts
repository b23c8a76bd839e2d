// The files that the C code sees. A folder exists while something is in it.
import type {Bytes, Files} from '../base/bytes';
import {resolve} from '../base/paths';

export class Disk {
    files: Files = new Map();

    /** Told of each file that the C code has finished writing. */
    onWritten: (path: string, content: Bytes) => void = () => undefined;

    private readonly numbers = new Map<string, number>();

    read(path: string): Bytes | undefined {
        return this.files.get(resolve(path));
    }

    append(path: string, more: Uint8Array): void {
        const before = this.read(path) ?? new Uint8Array();
        const after = new Uint8Array(before.length + more.length);
        after.set(before);
        after.set(more, before.length);
        this.files.set(resolve(path), after);
    }

    /** Every file is written under another name, and then put in place by this. */
    rename(from: string, to: string): void {
        const content = this.read(from) ?? new Uint8Array();
        this.remove(from);
        this.files.set(resolve(to), content);
        this.onWritten(resolve(to), content);
    }

    remove(path: string): boolean {
        return this.files.delete(resolve(path));
    }

    namesIn(folder: string): string[] {
        const prefix = resolve(folder).replace(/.$/s, '$&/');
        const within = [...this.files.keys()].filter((path) => path.startsWith(prefix));
        return [...new Set(within.map((path) => path.slice(prefix.length).replace(/\/.*/s, '')))];
    }

    numberOf(path: string): number {
        const number = this.numbers.get(resolve(path)) ?? this.numbers.size + 1;
        this.numbers.set(resolve(path), number);
        return number;
    }
}
