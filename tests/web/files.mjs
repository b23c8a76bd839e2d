// The project's files, scratch files, and the command line, which the page is compared with.
import {execFileSync} from 'node:child_process';
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {fileURLToPath} from 'node:url';

const folder = mkdtempSync(join(tmpdir(), 'cp1610-web-'));
process.on('exit', () => rmSync(folder, {recursive: true, force: true}));

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const HELLO = inProject('examples/hello/hello.asm');
export const AFTERGLOW = inProject('examples/afterglow/afterglow.asm');

export function scratch(name, content) {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
}

export function native(...words) {
    return execFileSync(process.env.CP1610 ?? inProject('build/cp1610'), words, {stdio: 'pipe'});
}

export function assembled(source, name) {
    native('asm', source, '-o', scratch(name));
    return readFileSync(scratch(name));
}

// As a PNG.
export function nativePicture(program, frames, ...options) {
    native(
        'run',
        program,
        '--frames',
        String(frames),
        '--screenshot',
        scratch('native.png'),
        ...options,
    );
    return readFileSync(scratch('native.png'));
}

// The number of the first line of hello.asm that holds the text.
export function lineOf(text) {
    return (
        readFileSync(HELLO, 'utf8')
            .split('\n')
            .findIndex((line) => line.includes(text)) + 1
    );
}
