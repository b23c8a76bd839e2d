// Working out which of a heap of files is the program.
import {type Files, fromUtf8} from '../base/bytes';
import {nameOf, stemOf} from '../base/paths';
import type {Project} from './project';

/** IntyBASIC copies these into what it writes, so nothing includes them. */
const BASIC_LIBRARY = /intybasic_(pro|epi)logue\.asm$/i;

export function isAssembly(path: string): boolean {
    return /\.(asm|s)$/i.test(path);
}

export function isBasic(path: string): boolean {
    return /\.bas$/i.test(path);
}

export function isImage(path: string): boolean {
    return /\.(rom|cc3|bin|int|itv|luigi)$/i.test(path);
}

/** Whether it can only be a part of some program. */
export function isCompanion(path: string): boolean {
    return /\.(cfg|sym|s?map|inc|mac|h)$/i.test(path);
}

/** The folder that holds all the files, if there is one, and their paths from there. */
function unwrap(files: Files): [folder: string | undefined, files: Files] {
    const [folder] = [...files.keys()][0]?.split('/') ?? [];
    if (!folder || ![...files.keys()].every((path) => path.startsWith(`${folder}/`))) {
        return [undefined, files];
    }
    return [
        folder,
        new Map([...files].map(([path, bytes]) => [path.slice(folder.length + 1), bytes])),
    ];
}

/** The sources that no other includes, the likeliest to be a whole program first. */
function roots(files: Files, folder: string | undefined): string[] {
    // Dropping the zeros is enough to find these words in UTF-16.
    const texts = new Map(
        [...files]
            .filter(([path]) => isAssembly(path) && !BASIC_LIBRARY.test(path))
            .map(([path, bytes]) => [path, fromUtf8(bytes).replaceAll('\0', '')]),
    );
    const includes = [...texts.values()].flatMap((text) => [
        ...text.matchAll(/^[^;\r\n]*?\bINCL(?:UDE)?[ \t]+"?([^";\r\n]+)/gim),
    ]);
    const included = new Set(
        includes.map(([, path = '']) => nameOf(path.trim().replaceAll('\\', '/')).toLowerCase()),
    );
    const merit = (path: string): number =>
        (included.has(nameOf(path).toLowerCase()) ? 0 : 8) +
        (/[ \t]ORG[ \t]/i.test(texts.get(path) ?? '') ? 4 : 0) +
        (['main', folder?.toLowerCase()].includes(stemOf(path).toLowerCase()) ? 2 : 0) +
        (path.includes('/') ? 0 : 1);
    return [...texts.keys()]
        .map((path) => ({path, merit: merit(path)}))
        .sort((a, b) => b.merit - a.merit)
        .map(({path}) => path);
}

/** Source is preferred to an image. Undefined if no file is named like either. */
export function recognise(gathered: Files): Project | undefined {
    const [folder, files] = unwrap(gathered);
    const main = roots(files, folder)[0] ?? [...files.keys()].find(isImage);
    return main === undefined
        ? undefined
        : {name: folder ?? stemOf(main), main, files, options: []};
}
