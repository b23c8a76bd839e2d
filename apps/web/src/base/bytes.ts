// Bytes as text, and smaller.

export type Bytes = Uint8Array<ArrayBuffer>;

/** By path. */
export type Files = Map<string, Bytes>;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export function toUtf8(text: string): Bytes {
    return encoder.encode(text);
}

export function fromUtf8(bytes: Uint8Array): string {
    return decoder.decode(bytes);
}

/** One character for each byte. */
export function toCharacters(bytes: Bytes): string {
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

export function fromCharacters(text: string): Bytes {
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
}

export function equalBytes(a: Bytes, b: Bytes | undefined): boolean {
    return a.length === b?.length && a.every((byte, i) => byte === b[i]);
}

export function hex(word: number): string {
    return word.toString(16).toUpperCase().padStart(4, '0');
}

/** Deflates, and spells the result in the base 64 of URLs. */
export async function pack(bytes: Bytes): Promise<string> {
    const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream('deflate'));
    const packed = new Uint8Array(await new Response(stream).arrayBuffer());
    return btoa(toCharacters(packed)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Throws if the text is damaged, or stands for more than `limit` bytes. */
export async function unpack(text: string, limit = Infinity): Promise<Bytes> {
    const packed = fromCharacters(atob(text.replaceAll('-', '+').replaceAll('_', '/')));
    const reader = new Blob([packed])
        .stream()
        .pipeThrough(new DecompressionStream('deflate'))
        .getReader();
    const pieces: Bytes[] = [];
    let size = 0;
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
        size += piece.value.length;
        if (size > limit) throw new RangeError('too large');
        pieces.push(piece.value);
    }
    return new Uint8Array(await new Blob(pieces).arrayBuffer());
}
