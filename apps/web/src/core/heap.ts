// The C code's memory. A view of it is good only until the next call, which may move it.
import {type Bytes, fromUtf8, toUtf8} from '../base/bytes';

export type Pointer = number;

/** The exports that every build has. */
export interface Runtime {
    memory: WebAssembly.Memory;
    __indirect_function_table: WebAssembly.Table;
    _initialize(): void;
    host_allocate(size: number): Pointer;
    host_release(memory: Pointer): void;
}

export class Heap {
    constructor(readonly runtime: Runtime) {}

    get buffer(): ArrayBuffer {
        return this.runtime.memory.buffer;
    }

    bytes(start: Pointer, size?: number): Bytes {
        return new Uint8Array(this.buffer, start, size);
    }

    text(start: Pointer): string {
        const rest = this.bytes(start);
        return fromUtf8(rest.subarray(0, rest.indexOf(0)));
    }

    /** A C string, for free(). */
    copy(text: string): Pointer {
        const bytes = toUtf8(`${text}\0`);
        const start = this.runtime.host_allocate(bytes.length);
        if (start === 0) throw new RangeError('out of memory');
        this.bytes(start).set(bytes);
        return start;
    }

    call(functionPointer: Pointer, argument: Pointer): void {
        const table = this.runtime.__indirect_function_table;
        (table.get(functionPointer) as (context: Pointer) => void)(argument);
    }
}
