import assert from 'node:assert/strict';
import {readFileSync, statSync} from 'node:fs';
import {deflateSync} from 'node:zlib';
import {readReference} from '../../apps/web/build/reference.mjs';
import {PLAYGROUND, scene} from './browser.mjs';
import {inProject, lineOf} from './files.mjs';

const isRed = ([red, green, blue]) => red > 2 * green && red > 2 * blue;
const linkOf = (content) => `${PLAYGROUND}#program=${deflateSync(content).toString('base64url')}`;

scene(
    'it opens running, and an edit, an error and a reload each do what they should',
    async (open) => {
        assert.ok(statSync(inProject('build/cp1610.html')).size < 2_000_000);
        const tab = await open();
        await tab.runsOn();
        await tab.replaceLine(lineOf('SKY  '), 'SKY EQU 2');
        await tab.until(() => tab.border(), isRed);

        await tab.replaceLine(lineOf('INCR    R2'), ' INCR R9\n FROB R1\n MVI nowhere, R0');
        await tab.shows('#verdict', '3 errors');
        assert.match(
            await tab.text('#problems'),
            new RegExp(`^hello.asm:${lineOf('INCR    R2')}.*FROB.*nowhere`),
        );
        assert.equal(await tab.page.locator('.cm-gutter-lint .cm-lint-marker-error').count(), 3);
        await tab.runsOn();

        await tab.press('Control+z');
        await tab.shows('#verdict', 'No errors');
        await tab.reload();
        await tab.shows('.cm-content', /SKY EQU 2/);
        await tab.until(() => tab.border(), isRed);
    },
);

scene('an instruction is explained with the cycles that it takes on the console', async (open) => {
    const tab = await open();
    await tab.page.locator('.syntax-instruction', {hasText: 'SWAP'}).hover();
    await tab.shows(
        '.cm-tooltip',
        /SWAP Rr Exchanges the bytes.* 6 cycles · sets S Z · \$50\w\w: 0040/,
    );
    for (const [text, meaning] of [
        ['BLT ', /signed less 7 cycles, 9 if taken/],
        ['B       idle', /Always branches 9 cycles ·/],
        ['JR  ', /MOVR Rs, PC.* 7 cycles/],
    ]) {
        await tab.goTo(lineOf(text));
        await tab.shows('#line-meaning', meaning);
    }

    const described = readReference(readFileSync(inProject('docs/instructions.md'), 'utf8'));
    const tables = ['src/isa/mnemonics.c', 'src/asm/instruction.c'].map((path) =>
        readFileSync(inProject(path), 'utf8'),
    );
    const mnemonics = [...tables.join().matchAll(/\{"([A-Z2@]+)", 0x/g)].map(([, name]) => name);
    assert.deepEqual([...described.keys()].sort(), mnemonics.sort());
});

scene('a link carries the source, and no link replaces or loses work', async (open) => {
    const tab = await open();
    await tab.replaceLine(1, '; mine: <b>é</b>');
    await tab.click('#show-share');
    await tab.until(() => tab.page.inputValue('#link'), /#program=/);
    const link = await tab.page.inputValue('#link');
    await tab.press('Escape');
    await tab.replaceLine(1, '; later');

    const project = {format: 1, name: 'x', main: 'x.asm', options: [], files: [['x.asm', ' HLT']]};
    for (const [address, complaint] of [
        [link.slice(0, -40), /damaged or cut short/],
        [linkOf('null'), /damaged/],
        [linkOf(JSON.stringify({...project, main: 'y.asm'})), /damaged/],
        [linkOf(JSON.stringify({...project, files: [['x.asm', 5]]})), /damaged/],
        [linkOf(JSON.stringify({...project, format: 2})), /later release/],
        [linkOf(Buffer.alloc(17 << 20)), /limit of 16 MB/],
    ]) {
        await tab.page.goto(address);
        await tab.shows('#notices', complaint);
        await tab.click('.notice button');
        await tab.shows('.cm-line', '; later');
    }

    const other = await open(link);
    await other.shows('.cm-line', '; mine: <b>é</b>');
    await other.click('#show-open');
    await other.until(() => other.page.locator('#works li').count(), 2);
});

scene('two tabs that edit one program each keep their version', async (open) => {
    const edit = async (tab, text, versions) => {
        await tab.replaceLine(1, text);
        await tab.click('#show-open');
        await tab.until(() => tab.page.locator('dialog[open] #works li').count(), versions);
        await tab.press('Escape');
    };
    const first = await open();
    await edit(first, '; shared', 1);
    const second = await open();
    await second.shows('.cm-line', '; shared');
    await edit(first, '; first', 1);
    await edit(second, '; second', 2);
    await first.reload();
    await first.shows('.cm-line', '; first');
    await second.reload();
    await second.shows('.cm-line', '; second');
});

scene('every control has a name, and Tab goes round them all', async (open) => {
    const tab = await open();
    const reached = new Set();
    for (let presses = 0; presses < 40; presses++) {
        await tab.press('Escape', 'Tab');
        const [id, name] = await tab.page.evaluate(() => {
            const {id, className, ariaLabel, title, textContent} = document.activeElement;
            return [id || className, ariaLabel || title || textContent];
        });
        assert.ok(name, `${id} has no name`);
        reached.add(id);
    }
    for (const id of [
        'show-examples',
        'screen',
        'run',
        'timeline',
        'cm-content',
        'processor-panel',
    ]) {
        assert.ok(reached.has(id), `${id} was not reached`);
    }
    await tab.shows('.cm-line', /^; Eight balls/);
});
