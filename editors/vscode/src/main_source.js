// An included file does not build alone, so it stands for the source that includes it.
'use strict';

const fs = require('fs/promises');
const path = require('path');

const SOURCE_NAME = /\.(asm|mac|inc|bas)$/i;
const INCLUDE = /^[ \t]*(?:\S+:[ \t]*)?(?:ASM[ \t]+)?INCLUDE[ \t]+"?([^"\r\n;']+)/gim;
const COMPILER_OUTPUT = /^\s*; IntyBASIC compiler/;
const FILE_LIMIT = 500;
const SIZE_LIMIT = 4 << 20;
const DEPTH_LIMIT = 16;

/** @param {string} name @returns {string} */
const folded = (name) => path.resolve(name.replace(/\\/g, '/')).toLowerCase();

/** @param {string} file @returns {Promise<string>} the text, or nothing if it cannot be had */
async function textOf(file) {
    try {
        if ((await fs.stat(file)).size > SIZE_LIMIT) return '';
        // Without its zero bytes, UTF-16 reads well enough for this.
        return (await fs.readFile(file, 'utf8')).replaceAll('\0', '');
    } catch {
        return '';
    }
}

/** @param {string} file @param {string} folder @returns {Promise<string | undefined>} */
async function includerIn(file, folder) {
    const names = await fs.readdir(folder).catch(() => []);
    for (const name of names.filter((each) => SOURCE_NAME.test(each)).sort().slice(0, FILE_LIMIT)) {
        const text = await textOf(path.join(folder, name));
        const included = [...text.matchAll(INCLUDE)].map(([, each]) => path.join(folder, each.trim()));
        if (!COMPILER_OUTPUT.test(text) && included.map(folded).includes(folded(file))) {
            return path.join(folder, name);
        }
    }
    return undefined;
}

/**
 * Looks beside the file and one folder up.
 * @param {string} file @returns {Promise<string>}
 */
exports.mainSourceOf = async (file) => {
    let main = file;
    for (let depth = 0; depth < DEPTH_LIMIT; depth++) {
        const folder = path.dirname(main);
        const outer = await includerIn(main, folder) ?? await includerIn(main, path.dirname(folder));
        if (!outer) break;
        main = outer;
    }
    return main;
};
