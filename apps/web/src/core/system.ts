// The system, as the C code sees it: src/host/browser/page.h, and the little that libc asks for.
import {resolve} from '../base/paths';
import type {Disk} from './disk';
import type {Heap, Pointer} from './heap';

const [FILE_MISSING, FILE_REGULAR, FILE_FOLDER] = [0, 1, 2];
const WASI_BAD_FILE = 8;

/** Made once, since making an error is slow. */
const escape = new Error('the C code leaves a piece of work');

export function fileImports(disk: Disk, heap: () => Heap): WebAssembly.ModuleImports {
    const text = (pointer: Pointer): string => heap().text(pointer);
    return {
        page_file_kind(path: Pointer): number {
            if (disk.read(text(path))) return FILE_REGULAR;
            return disk.namesIn(text(path)).length > 0 ? FILE_FOLDER : FILE_MISSING;
        },
        page_file_number: (path: Pointer) => disk.numberOf(text(path)),
        page_file_size: (path: Pointer) => disk.read(text(path))?.length ?? 0,
        page_file_read(path: Pointer, offset: number, bytes: Pointer, size: number): number {
            const piece = disk.read(text(path))?.subarray(offset, offset + size) ?? [];
            heap().bytes(bytes, size).set(piece);
            return piece.length;
        },
        page_file_append(path: Pointer, bytes: Pointer, size: number): void {
            disk.append(text(path), heap().bytes(bytes, size));
        },
        page_file_rename: (from: Pointer, to: Pointer) => disk.rename(text(from), text(to)),
        page_file_remove: (path: Pointer) => disk.remove(text(path)),
        page_real_path: (path: Pointer) => heap().copy(`/${resolve(text(path))}`),
        page_folder_names: (path: Pointer) =>
            heap().copy(
                disk
                    .namesIn(text(path))
                    .map((name) => `${name}/`)
                    .join(''),
            ),
    };
}

export function processImports(heap: () => Heap): WebAssembly.ModuleImports {
    return {
        page_seconds: () => performance.now() / 1000,
        page_utc_offset: (moment: number) => -60 * new Date(moment * 1000).getTimezoneOffset(),
        page_try(work: Pointer, context: Pointer): void {
            try {
                heap().call(work, context);
            } catch (thrown) {
                if (thrown !== escape) throw thrown;
            }
        },
        page_throw(): never {
            throw escape;
        },
    };
}

/** There is a date, and there are no standard streams. */
export function wasiImports(heap: () => Heap): WebAssembly.ModuleImports {
    const refuse = (): number => WASI_BAD_FILE;
    return {
        clock_time_get(_clock: number, _precision: bigint, result: Pointer): number {
            new DataView(heap().buffer).setBigUint64(result, BigInt(Date.now()) * 1_000_000n, true);
            return 0;
        },
        fd_close: refuse,
        fd_fdstat_get: refuse,
        fd_read: refuse,
        fd_seek: refuse,
        fd_write: refuse,
    };
}
