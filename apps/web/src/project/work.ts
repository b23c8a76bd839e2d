// The user's projects. Opening one thing never replaces another: each is kept until it is deleted.
import {prefer, preference, Shelf} from '../base/storage';
import type {Breakpoint} from '../core/debugger';
import {isSameProject, type Project} from './project';

export interface Work extends Project {
    id: string;
    /** When it was last stored, or 0 if never. */
    changed: number;
    breakpoints: Breakpoint[];
}

const shelf = new Shelf<Work>('projects');
const unsaved = new Set<Work>();
let saving: Promise<void> | undefined;

function newId(): string {
    return crypto.getRandomValues(new Uint32Array(2)).join('-');
}

/** It is not stored until `keep` is called. */
export function newWork({name, main, files, options}: Project, id = newId()): Work {
    return {
        name,
        main,
        files: new Map(files),
        options: [...options],
        id,
        changed: 0,
        breakpoints: [],
    };
}

/** The latest first. */
export async function allWork(): Promise<Work[]> {
    await saving;
    return [...(await shelf.read()).values()].sort((a, b) => b.changed - a.changed);
}

/** What was stored of just this project, so that opening it twice does not make two. */
export async function workFor(project: Project): Promise<Work> {
    return (await allWork()).find((work) => isSameProject(work, project)) ?? newWork(project);
}

export function rememberAsOpen(work: Work): void {
    prefer('open', work.id);
}

export function idLastOpen(): string | undefined {
    return preference('open');
}

function store(work: Work): Promise<void> {
    return shelf.revise(work.id, (stored) => {
        // If another tab has stored its own version, both are kept.
        if (stored ? stored.changed !== work.changed : work.changed === 0) {
            const wasOpen = idLastOpen() === work.id;
            work.id = newId();
            if (wasOpen) rememberAsOpen(work);
        }
        work.changed = Math.max(Date.now(), work.changed + 1);
        return [work.id, work];
    });
}

async function storeUnsaved(): Promise<void> {
    for (const work of unsaved) {
        unsaved.delete(work);
        await store(work);
    }
    saving = undefined;
}

export function keep(work: Work): void {
    unsaved.add(work);
    saving ??= storeUnsaved();
}

/** Whether leaving the page now could lose a change. */
export function isSaving(): boolean {
    return saving !== undefined;
}

export function discard(work: Work): Promise<void> {
    return shelf.remove(work.id);
}
