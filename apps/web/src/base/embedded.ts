// What the build puts into the page, since the page may fetch nothing.
import {type Bytes, fromUtf8, unpack} from './bytes';
import {byId} from './dom';

export function embeddedBytes(name: string): Promise<Bytes> {
    return unpack(byId(`data-${name}`).textContent);
}

export async function embeddedJson<Shape>(name: string): Promise<Shape> {
    return JSON.parse(fromUtf8(await embeddedBytes(name))) as Shape;
}
