// The C code, compiled to WebAssembly. apps/web/wasm/reply.h tells how it answers.
import type {Bytes} from '../base/bytes';
import {Refusal} from '../base/notices';
import {Disk} from './disk';
import {Heap, type Pointer, type Runtime} from './heap';
import {fileImports, processImports, wasiImports} from './system';

/** How long one call may hold up the page before the debugger is interrupted. */
const PATIENCE_MILLISECONDS = 500;

type Argument = number | boolean | string;
type Value = number | string | Bytes | ImageData;
type Reply = Record<string, Value>;

/** Where sound goes. Times are in seconds. */
export interface Listener {
    /** How much is still to be played, or a negative number if none can be. */
    waiting(): number;
    queue(samples: Int16Array, rate: number, silenceBefore: number): void;
}

function toImage(pixels: Bytes, width: number, palette: Uint32Array): ImageData {
    const opaque = new Uint8Array(palette.length * 4);
    palette.forEach((rgb, i) => opaque.set([rgb >> 16, rgb >> 8, rgb, 255], i * 4));
    const colours = new Uint32Array(opaque.buffer);
    const image = new ImageData(width, pixels.length / width);
    const words = new Uint32Array(image.data.buffer);
    for (let i = 0; i < pixels.length; i++) words[i] = colours[pixels[i] ?? 0] ?? 0;
    return image;
}

export class Core {
    readonly disk = new Disk();
    listener?: Listener;
    onNote: (text: string) => void = () => undefined;
    onScreenshot: (path: string, picture: ImageData) => void = () => undefined;

    private heap!: Heap;
    private exports!: WebAssembly.Exports;
    private replies: Reply[] = [];
    private draft: Reply = {};
    private refusal = '';
    private deadline = 0;

    static async load(wasm: Bytes): Promise<Core> {
        const core = new Core();
        const heap = (): Heap => core.heap;
        const {instance} = await WebAssembly.instantiate(wasm, {
            page: {...fileImports(core.disk, heap), ...processImports(heap), ...core.imports()},
            wasi_snapshot_preview1: wasiImports(heap),
        });
        core.exports = instance.exports;
        core.heap = new Heap(instance.exports as unknown as Runtime);
        core.heap.runtime._initialize();
        return core;
    }

    /** Calls web_NAME, and gives the records that it replies with. Throws if it refuses. */
    call<Shape = never>(name: string, ...given: Argument[]): Shape[] {
        const passed = given.map((value) =>
            typeof value === 'string' ? this.heap.copy(value) : Number(value),
        );
        this.replies = [];
        this.refusal = '';
        this.deadline = performance.now() + PATIENCE_MILLISECONDS;
        (this.exports[`web_${name}`] as (...values: number[]) => void)(...passed);
        passed.forEach((pointer, i) => {
            if (typeof given[i] === 'string') this.heap.runtime.host_release(pointer);
        });
        if (this.refusal) throw new Refusal(this.refusal);
        return this.replies as Shape[];
    }

    private imports(): WebAssembly.ModuleImports {
        const text = (pointer: Pointer): string => this.heap.text(pointer);
        const put = (key: Pointer, value: Value): void => {
            this.draft[text(key)] = value;
        };
        const image = (
            pixels: Pointer,
            width: number,
            height: number,
            palette: Pointer,
        ): ImageData =>
            toImage(
                this.heap.bytes(pixels, width * height),
                width,
                new Uint32Array(this.heap.buffer, palette, 16),
            );
        return {
            reply_number: put,
            reply_text: (key: Pointer, value: Pointer) => put(key, text(value)),
            reply_bytes: (key: Pointer, bytes: Pointer, size: number) =>
                put(key, this.heap.bytes(bytes, size).slice()),
            reply_pixels: (key: Pointer, ...picture: Parameters<typeof image>) =>
                put(key, image(...picture)),
            reply_end: () => {
                this.replies.push(this.draft);
                this.draft = {};
            },
            reply_refusal: (message: Pointer) => (this.refusal = text(message)),
            page_note: (message: Pointer) => this.onNote(text(message)),
            page_screenshot: (path: Pointer, ...picture: Parameters<typeof image>) =>
                this.onScreenshot(text(path), image(...picture)),
            page_sound_waiting: () => this.listener?.waiting() ?? -1,
            page_sound_queue: (samples: Pointer, count: number, rate: number, silence: number) =>
                this.listener?.queue(
                    new Int16Array(this.heap.buffer, samples, count),
                    rate,
                    silence,
                ),
            page_is_impatient: () => performance.now() > this.deadline,
        };
    }
}
