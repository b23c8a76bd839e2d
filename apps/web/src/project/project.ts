// A program with all its files, and its form in links and saved pages.
import {
    equalBytes,
    type Files,
    fromCharacters,
    fromUtf8,
    pack,
    toCharacters,
    toUtf8,
    unpack,
} from '../base/bytes';
import {Refusal} from '../base/notices';
import {resolve} from '../base/paths';
import {isFirmwarePlace} from './firmware';

export const FILE_LIMIT = 1000;
export const MEGABYTE_LIMIT = 16;

/** The flags of the command line that the page offers. No other may come in through a link. */
export const OPTIONS = {
    pal: 'PAL: a European console, at 50 frames a second',
    voice: 'Attach the Intellivoice',
    ecs: 'Attach the ECS',
    jlp: 'Give the cartridge JLP’s arithmetic, RAM and flash',
};

export interface Project {
    name: string;
    /** The file that is run. */
    main: string;
    /** As they came, in whatever encoding, until they are edited. */
    files: Files;
    options: string[];
}

const FORMAT = 1;
const NAME_LIMIT = 255;
const PATH_LIMIT = 1024;

export function isSameProject(a: Project, b: Project): boolean {
    return (
        a.name === b.name &&
        a.main === b.main &&
        a.options.join() === b.options.join() &&
        a.files.size === b.files.size &&
        [...a.files].every(([path, content]) => equalBytes(content, b.files.get(path)))
    );
}

export function packProject({name, main, files, options}: Project): Promise<string> {
    const texts = [...files].map(([path, content]) => [path, toCharacters(content)]);
    return pack(toUtf8(JSON.stringify({format: FORMAT, name, main, options, files: texts})));
}

function isTexts(value: unknown): value is string[] {
    return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

/** The C code would read a path only as far as a zero. */
export function isUsablePath(path: string): boolean {
    return (
        path !== '' && path.length <= PATH_LIMIT && !path.includes('\0') && !isFirmwarePlace(path)
    );
}

function filesOf(list: unknown): Files | undefined {
    if (!Array.isArray(list) || list.length > FILE_LIMIT || !list.every(isTexts)) return undefined;
    const files: Files = new Map();
    for (const [given = '', text] of list) {
        const path = resolve(given);
        if (!isUsablePath(path) || files.has(path)) return undefined;
        if (text === undefined || /[\u0100-\uffff]/.test(text)) return undefined;
        files.set(path, fromCharacters(text));
    }
    return files;
}

/** `what` names the text's carrier in a refusal. */
export async function unpackProject(text: string, what: string): Promise<Project> {
    const damaged = new Refusal(`${what} is damaged or cut short.`);
    let fields: Record<string, unknown>;
    try {
        fields = {...(JSON.parse(fromUtf8(await unpack(text, MEGABYTE_LIMIT << 20))) as object)};
    } catch (cause) {
        if (!(cause instanceof RangeError)) throw damaged;
        throw new Refusal(`${what} holds more than the limit of ${MEGABYTE_LIMIT} MB.`);
    }
    const {format, name, main, options} = fields;
    if (typeof format === 'number' && format > FORMAT) {
        throw new Refusal(`${what} was made by a later release of cp1610.`);
    }
    const files = filesOf(fields.files);
    if (
        typeof name !== 'string' ||
        typeof main !== 'string' ||
        !files?.has(main) ||
        !isTexts(options)
    ) {
        throw damaged;
    }
    const known = Object.keys(OPTIONS).filter((option) => options.includes(option));
    return {name: name.slice(0, NAME_LIMIT), main, files, options: known};
}
