// Reading the files and folders that are dropped on the page or chosen in a dialog.
import type {Files} from '../base/bytes';
import {Refusal} from '../base/notices';
import {FILE_LIMIT, MEGABYTE_LIMIT} from './project';

/** What is often found beside sources, and is of no use here. */
const IGNORED = /(^|\/)\.|\.(exe|dll|pdf|png|jpe?g|gif|bmp|wav|mp[34]|ogg|lst|o)$/i;

type Found = Map<string, File>;
type Handle = FileSystemFileHandle | FileSystemDirectoryHandle;
type Item = DataTransferItem & {getAsFileSystemHandle?: () => Promise<Handle>};

function add(found: Found, path: string, file: File): void {
    found.set(path, file);
    if (found.size > FILE_LIMIT)
        throw new Refusal(`That is over the limit of ${FILE_LIMIT} files.`);
}

async function walkHandle(found: Found, handle: Handle, path: string): Promise<void> {
    if (handle.kind === 'file') {
        add(found, path, await handle.getFile());
        return;
    }
    for await (const [name, inner] of handle) {
        if (!IGNORED.test(name)) await walkHandle(found, inner, `${path}/${name}`);
    }
}

async function walkEntry(found: Found, entry: FileSystemEntry): Promise<void> {
    if (entry.isFile) {
        const file = await new Promise<File>((resolve, reject) =>
            (entry as FileSystemFileEntry).file(resolve, reject),
        );
        add(found, entry.fullPath.slice(1), file);
        return;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const next = (): Promise<FileSystemEntry[]> =>
        new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await next(); batch.length > 0; batch = await next()) {
        for (const inner of batch) if (!IGNORED.test(inner.name)) await walkEntry(found, inner);
    }
}

async function read(found: Found): Promise<Files> {
    if ([...found.values()].reduce((sum, file) => sum + file.size, 0) > MEGABYTE_LIMIT << 20) {
        throw new Refusal(`That is over the limit of ${MEGABYTE_LIMIT} MB.`);
    }
    const files: Files = new Map();
    for (const [path, file] of [...found].sort(([a], [b]) => (a < b ? -1 : 1))) {
        try {
            files.set(path, new Uint8Array(await file.arrayBuffer()));
        } catch {
            throw new Refusal(`${path} cannot be read.`);
        }
    }
    return files;
}

export function gatherChosen(chosen: File[]): Promise<Files> {
    const found: Found = new Map();
    for (const file of chosen) {
        const inFolder = file.webkitRelativePath.replace(/^[^/]*/, '');
        if (!IGNORED.test(inFolder)) add(found, file.webkitRelativePath || file.name, file);
    }
    return read(found);
}

export async function gatherDropped(dropped: DataTransfer): Promise<Files> {
    const items: Item[] = [...dropped.items].filter(({kind}) => kind === 'file');
    const entries = items.flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (!entries.some((entry) => entry.isDirectory)) return gatherChosen([...dropped.files]);
    // Chromium reads no entries for a page that is on a disk, but only Chromium has handles.
    const handles =
        location.protocol === 'file:'
            ? items.flatMap((item) => item.getAsFileSystemHandle?.() ?? [])
            : [];
    const found: Found = new Map();
    try {
        for (const handle of await Promise.all(handles))
            await walkHandle(found, handle, handle.name);
        for (const entry of handles.length > 0 ? [] : entries) await walkEntry(found, entry);
    } catch (cause) {
        if (cause instanceof Refusal) throw cause;
        throw new Refusal(
            'The browser would not read that folder. Try Open, then Choose a folder.',
        );
    }
    return read(found);
}
