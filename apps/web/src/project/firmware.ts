// Mattel's ROMs, if the user has supplied them. They are kept apart from every project, so that no
// link or download can hold them.
import type {Bytes, Files} from '../base/bytes';
import {nameOf} from '../base/paths';
import {Shelf} from '../base/storage';

/** Where apps/web/wasm/play.c looks. */
const FOLDER = '.firmware';
/** With the number that a browser gives to a second download. */
const NAMES = /^(exec|grom|ecs|ivoice|sp0256-012)(?: ?\(\d+\))?\.(?:bin|int|rom)$/i;

const shelf = new Shelf<Bytes>('firmware');

/** Whether the user's firmware could take the place of a project's file of this path. */
export function isFirmwarePlace(path: string): boolean {
    return path.toLowerCase().startsWith(`${FOLDER}/`);
}

export class Firmware {
    private constructor(private readonly roms: Files) {}

    static async load(): Promise<Firmware> {
        return new Firmware(await shelf.read());
    }

    get names(): string[] {
        return [...this.roms.keys()].sort();
    }

    get files(): Files {
        return new Map([...this.roms].map(([name, content]) => [`${FOLDER}/${name}`, content]));
    }

    /** Moves those of the files that are firmware here, and gives their names. */
    takeFrom(files: Files): string[] {
        return [...files]
            .filter(([path]) => NAMES.test(nameOf(path)))
            .map(([path, content]) => {
                const name = nameOf(path).replace(NAMES, '$1.bin').toLowerCase();
                files.delete(path);
                this.roms.set(name, content);
                void shelf.put(name, content);
                return name;
            });
    }

    forget(): void {
        for (const name of this.names) void shelf.remove(name);
        this.roms.clear();
    }
}
