import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {dirname} from 'node:path';
import {PLAYGROUND, scene} from './browser.mjs';
import {AFTERGLOW, assembled, HELLO, inProject, native, scratch} from './files.mjs';

scene(
    'a .rom, a .bin with its .cfg, and a folder all run, and download as they assemble',
    async (open) => {
        const tab = await open();
        const rom = assembled(AFTERGLOW, 'game.rom');
        await tab.drop({'first.rom': rom});
        await tab.shows('#work-name', 'first');
        await tab.runsOn();
        await tab.click('#disassemble');
        await tab.shows('#work-name', 'first, disassembled');
        assert.deepEqual(readFileSync(await tab.download('.rom')), rom);

        const moved = scratch('moved.asm', ' ORG $D000\n MVII #1234, R0\n HLT\n');
        await tab.drop({
            'Second.BIN': assembled(moved, 'moved.bin'),
            'second.cfg': readFileSync(scratch('moved.cfg')),
        });
        await tab.shows('#activity', 'Halted');
        await tab.shows('#registers', /^R004D2.*D003/);

        await tab.page.setInputFiles('#folder-input', dirname(AFTERGLOW));
        await tab.shows('#work-name', 'afterglow');
        await tab.shows('#problems', /^afterglow\.asm.*print_decimal\.asm/);
        await tab.drop({
            'print_decimal.asm': readFileSync(inProject('examples/routines/print_decimal.asm')),
        });
        await tab.shows('#verdict', 'No errors');
        assert.deepEqual(readFileSync(await tab.download('.rom')), rom);
    },
);

scene('a label whose page is not known is left out of a disassembly', async (open) => {
    const tab = await open();
    const source = ' ORG $1000\nSTART: HLT\n ORG $7000:1\nONE: JR R5\n ORG $7000:2\nTWO: JR R5\n';
    const [bin, cfg, sym] = ['pages.bin', 'pages.cfg', 'pages.sym'].map((name) => scratch(name));
    native('asm', scratch('paged.asm', source), '-o', bin, '-s', sym);
    await tab.drop({
        'pages.bin': readFileSync(bin),
        'pages.cfg': readFileSync(cfg),
        'pages.sym': readFileSync(sym),
    });
    await tab.shows('#work-name', 'pages');
    await tab.click('#disassemble');
    await tab.shows('.cm-content', /START:.*\$7000:2/);
    assert.doesNotMatch(await tab.text('.cm-content'), /ONE|TWO/);
});

scene(
    'a folder can be dropped, whether the page is on a disk or on a host',
    async (open, context) => {
        const page = readFileSync(inProject('build/cp1610.html'));
        const host = createServer((_request, response) =>
            response.setHeader('Content-Type', 'text/html').end(page),
        );
        await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve).unref());
        for (const address of [PLAYGROUND, `http://127.0.0.1:${host.address().port}/`]) {
            const tab = await open(address);
            const mouse = await context.newCDPSession(tab.page);
            const data = {items: [], files: [inProject('examples')], dragOperationsMask: 1};
            for (const type of ['dragEnter', 'dragOver', 'drop']) {
                await mouse.send('Input.dispatchDragEvent', {type, x: 300, y: 300, data});
            }
            await tab.shows('#file-tabs [aria-selected=true]', 'afterglow.asm');
            await tab.runsOn();
            await tab.page.close();
        }
        host.close();
    },
);

scene('sources as Windows saves them give the same program', async (open) => {
    const tab = await open();
    const text = readFileSync(HELLO, 'utf8').replaceAll('\n', '\r\n');
    await tab.drop({
        'A part.ASM': Buffer.from(`; caf\xe9\r\n${text}`, 'latin1'),
        'Whole.Asm': Buffer.from('\ufeff\tINCLUDE ".\\a PART.asm"\r\n', 'utf16le'),
    });
    await tab.shows('#work-name', 'Whole');
    assert.deepEqual(readFileSync(await tab.download('.rom')), assembled(HELLO, 'hello.rom'));
    await tab.click('[data-name="A part.ASM"]');
    await tab.shows('.cm-line', '; café');
});

scene('a bad file gets a message, its name stays text, and the work goes on', async (open) => {
    const tab = await open();
    await tab.replaceLine(1, '; mine');
    const rom = assembled(HELLO, 'hello.rom');
    for (const [files, complaint] of [
        [{'<img src=x>.rom': rom.subarray(0, 100)}, /^<img src=x>\.rom: /],
        [{'empty.bin': ''}, /empty\.bin/],
        [{'letter.doc': 'Dear all'}, /letter\.doc/],
        [
            {'code.asm': Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0])},
            /code\.asm/,
        ],
        [{'game.bas': 'PRINT 1'}, /IntyBASIC/],
    ]) {
        await tab.drop(files);
        await tab.shows('#notices', complaint);
        await tab.click('.notice button');
        await tab.shows('.cm-line', '; mine');
    }
    await tab.runsOn();
    assert.deepEqual(readFileSync(await tab.download('.rom')), rom);

    await tab.drop({'<u>.asm': ' ERR "<u>"\n'});
    await tab.shows('#problems', /^<u>\.asm:1.*<u>/);
    assert.equal(await tab.page.locator('u, img').count(), 0);
    await tab.click('#show-open');
    await tab.click('#works .choice:has-text("Hello")');
    await tab.shows('.cm-line', '; mine');
});
