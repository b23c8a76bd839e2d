// The examples that the playground offers. It opens on the first.
import {readFileSync} from 'node:fs';
import {basename, dirname, join} from 'node:path/posix';

const EXAMPLES = [
    {name: 'Hello', main: 'hello/hello.asm', about: 'Sprites, an interrupt and a beep, in one short file'},
    {name: 'Afterglow', main: 'afterglow/afterglow.asm', about: 'A whole game, with music: fly a balloon and catch the stars'},
    {name: 'Comet', main: 'comet/comet.asm', about: 'It has a bug. Can you find it by going backwards?'},
    {name: 'Arithmetic', main: 'routines/tour.asm', about: 'Multiplication, division and a square root on the bare CPU'},
];

/**
 * A file and all that it includes, as pairs of a path and a text.
 * @param {string} root
 * @param {string} path
 * @returns {[string, string][]}
 */
function withIncludes(root, path) {
    const text = readFileSync(join(root, path), 'utf8');
    const included = [...text.matchAll(/INCLUDE +"(.+)"/g)]
        .flatMap(([, name = '']) => withIncludes(root, join(dirname(path), name)));
    return [[path, text], ...included];
}

/**
 * @param {string} root the folder examples/
 * @returns {{name: string, about: string, main: string, files: [string, string][]}[]}
 */
export function readExamples(root) {
    return EXAMPLES.map((example) => {
        const files = withIncludes(root, example.main);
        if (files.some(([path]) => dirname(path) !== dirname(example.main))) return {...example, files};
        const main = basename(example.main);
        return {...example, main, files: withIncludes(join(root, dirname(example.main)), main)};
    });
}
