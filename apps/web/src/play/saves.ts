// Flash saves, which the browser keeps by the name of the program.
import type {Bytes, Files} from '../base/bytes';
import {Shelf} from '../base/storage';

const shelf = new Shelf<Bytes>('saves');

export function isSave(path: string): boolean {
    return /\.flash$/i.test(path);
}

export function loadSaves(program: string): Promise<Files> {
    return shelf.read(`${program}\n`);
}

export function keepSave(program: string, path: string, content: Bytes): void {
    void shelf.put(`${program}\n${path}`, content);
}
