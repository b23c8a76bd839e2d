// Usage: node apps/web/build/page.mjs WASM-FOLDER OUTPUT
// Makes the playground one file. The page that "Save as web page" fills in is packed inside it.
import {createHash} from 'node:crypto';
import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {fileURLToPath} from 'node:url';
import {deflateSync} from 'node:zlib';
import {buildSync} from 'esbuild';
import {readExamples} from './examples.mjs';
import {readReference} from './reference.mjs';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const [wasmFolder = 'build/web', output = 'build/cp1610.html'] = process.argv.slice(2);

/**
 * @param {string} path from the top of the project
 * @returns {string}
 */
function read(path) {
    return readFileSync(join(root, path), 'utf8');
}

/**
 * The licences of the project and of the packages that a bundle's files come from. Packages whose
 * terms are word for word the same share one copy of them.
 * @param {string[]} inputs
 * @returns {string}
 */
function licences(inputs) {
    const packages = inputs.flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
    /** @type {Map<string, string[]>} */
    const holders = new Map();
    for (const folder of new Set(['.', ...packages])) {
        const terms = read(`${folder}/LICENSE`).trim();
        const name = folder === '.' ? 'cp1610' : folder.replace('node_modules/', '');
        holders.set(terms, [...holders.get(terms) ?? [], name]);
    }
    return [...holders].map(([terms, names]) => `${names.join(', ')}:\n${terms}\n\n`).join('') +
           'The C library is wasi-libc, with parts of musl (Copyright 2005-2020 Rich Felker et al.), ' +
           'under the same MIT terms.';
}

/**
 * @param {string} entry
 * @returns {{text: string, inputs: string[]}}
 */
function bundle(entry) {
    const {outputFiles, metafile} = buildSync({
        absWorkingDir: root, entryPoints: [`apps/web/${entry}`], bundle: true, minify: true,
        metafile: true, write: false, target: 'es2022',
    });
    return {text: outputFiles[0]?.text ?? '', inputs: Object.keys(metafile.inputs)};
}

/**
 * Fills in each {{name}} of a file in page/ from `parts`, and each {{name.html}} from that file.
 * @param {string} file
 * @param {Record<string, string>} parts
 * @returns {string}
 */
function expand(file, parts) {
    return read(`apps/web/page/${file}`).replace(/^ +/gm, '')
        .replace(/\{\{(.+?)\}\}/g, (_, /** @type {string} */ name) => parts[name] ?? expand(name, parts));
}

/**
 * @param {string} name of the page, its script, its style sheet and its WebAssembly
 * @param {Record<string, string>} texts to embed
 * @returns {string}
 */
function page(name, texts) {
    const {text, inputs} = bundle(`src/${name}.ts`);
    const script = `${text}/*\n${licences(inputs)}\n*/`;
    const embedded = {wasm: readFileSync(join(wasmFolder, `${name}.wasm`)), ...texts};
    return expand(`${name}.html`, {
        script,
        hash: `sha256-${createHash('sha256').update(script).digest('base64')}`,
        style: bundle(`page/${name}.css`).text,
        version: /CP1610_VERSION "(.*)"/.exec(read('include/cp1610/common.h'))?.[1] ?? '',
        data: Object.entries(embedded).map(([id, content]) => {
            const packed = deflateSync(content, {level: 9}).toString('base64');
            return `<script type="text/plain" id="data-${id}">${packed}</script>`;
        }).join('\n'),
    });
}

const playground = page('playground', {
    player: page('player', {}),
    examples: JSON.stringify(readExamples(join(root, 'examples'))),
    reference: JSON.stringify([...readReference(read('docs/instructions.md'))]),
});
writeFileSync(output, playground);
console.log(`${output}: ${Math.round(Buffer.byteLength(playground) / 1000)} KB`);
