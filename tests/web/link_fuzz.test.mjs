// Whatever follows a link's #, the result is a refusal or a project that is safe to open.
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {deflateSync} from 'node:zlib';
import {buildSync} from 'esbuild';
import {inProject} from './files.mjs';

const SEED = Number(process.env.SEED ?? 1610);
const ROUNDS = Number(process.env.ROUNDS ?? 1000);

const {outputFiles} = buildSync({
    stdin: {
        contents: "export * from './project/project'; export * from './base/notices';",
        resolveDir: inProject('apps/web/src'),
    },
    bundle: true,
    format: 'esm',
    write: false,
});
const {packProject, Refusal, unpackProject} = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
);

const PATHS = ['a.asm', 'lib/é.asm', '__proto__', '../b', '/', 'a\0b', 'x/../.firmware/exec.bin'];
const ODDITIES = [null, 0, 2, '', 'pal', 'exec', '\ud800', 'x'.repeat(2000), {}, [], [[]], ['pal']];

let state = SEED >>> 0;
function below(limit) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
}
const oneOf = (list) => list[below(list.length)];
const some = (make) => Array.from({length: below(4)}, make);
const mostly = (value) => (below(12) ? value : oneOf(ODDITIES));
const noise = () => Buffer.from(some(() => below(256)));

function mostlyIntact(bytes) {
    if (below(8)) return bytes;
    const at = below(bytes.length);
    return Buffer.concat([bytes.subarray(0, at), noise(), bytes.subarray(at + oneOf([0, 1, 999]))]);
}

function someLink() {
    const file = (path) => mostly([mostly(path), mostly(noise().toString('latin1'))]);
    const fields = {
        format: mostly(1),
        name: mostly('Hello'),
        main: mostly('main.asm'),
        options: mostly(some(() => mostly(oneOf(['pal', 'jlp', 'constructor'])))),
        files: mostly([file('main.asm'), ...some(() => file(oneOf(PATHS)))]),
    };
    const packed = mostlyIntact(deflateSync(mostlyIntact(Buffer.from(JSON.stringify(fields)))));
    return mostlyIntact(Buffer.from(packed.toString('base64url'))).toString('latin1');
}

function checkSafe({name, main, files, options}) {
    assert.ok(name.length <= 255 && files.has(main));
    assert.match(options.map((option) => `${option} `).join(''), /^(pal )?(jlp )?$/);
    for (const path of files.keys()) {
        assert.ok(path.length <= 1024 && !path.includes('\0'));
        assert.doesNotMatch(path, /^\.firmware\/|(^|\/)\.{0,2}(\/|$)/);
    }
}

test('a link is refused, or is safe and can be shared again', async () => {
    let opened = 0;
    for (let round = 0; round < ROUNDS; round++) {
        const link = someLink();
        try {
            const project = await unpackProject(link, 'The link');
            checkSafe(project);
            const again = await packProject(project);
            assert.deepEqual(await unpackProject(again, 'Its copy').catch(String), project);
            opened++;
        } catch (cause) {
            if (!(cause instanceof Refusal)) throw new Error(`#program=${link}`, {cause});
        }
    }
    assert.ok(opened > ROUNDS / 20 && opened < ROUNDS / 2, `${opened} opened`);
});
