import assert from 'node:assert/strict';
import {readFileSync, statSync} from 'node:fs';
import {pathToFileURL} from 'node:url';
import {scene, stopTime} from './browser.mjs';
import {AFTERGLOW, assembled, inProject, nativePicture, scratch} from './files.mjs';

scene('a saved page is small, and plays as the command line does', async (open, context) => {
    await stopTime(context);
    const playground = await open();
    await playground.choose('examples', 'Afterglow');
    await playground.shows('#work-name', 'Afterglow');
    const path = await playground.download('Save as web page');
    await playground.page.close();
    assert.ok(statSync(path).size < 400_000);

    const tab = await open(pathToFileURL(path).href);
    await tab.playTo(600);
    assert.equal(await tab.differenceFrom(nativePicture(AFTERGLOW, 600)), 0);
    await tab.page.keyboard.down('Space');
    await tab.stepTo(620);
    const input = scratch('keys.txt', '600- top\n');
    assert.equal(await tab.differenceFrom(nativePicture(AFTERGLOW, 620, '--input', input)), 0);
    assert.ok((await tab.differenceFrom(nativePicture(AFTERGLOW, 620))) > 0);
});

scene('its title stays text, and it keeps flash saves', async (open) => {
    const title = '</title></script><u>$& {{script}}';
    const source = ` CFGVAR "name" = "${title}"\n${readFileSync(inProject('tests/web/visits.asm'))}`;
    const playground = await open();
    await playground.drop({'visits.asm': source});
    await playground.shows('#work-name', 'visits');
    const tab = await open(pathToFileURL(await playground.download('Save as web page')).href);
    await playground.page.close();
    assert.equal(await tab.page.title(), title);
    await tab.shows('h1', title);
    await tab.runsOn(80);
    assert.deepEqual(await tab.border(), [0, 0, 0]);
    await tab.reload();
    await tab.until(
        () => tab.border(),
        ([red, , blue]) => blue > 2 * red && blue > 100,
    );
});

scene('firmware is used and kept, but enters neither a saved page nor a link', async (open) => {
    // The cartridge calls into the EXEC, and a stand-in for that sets a register.
    const exec = assembled(
        scratch('exec.asm', ' ORG $1000\n MVII #4321, R3\n HLT\n REPEAT 4093\n DECLE 0\n ENDR\n'),
        'e.bin',
    );
    const source =
        ' ORG $5000\n BIDECLE none, none, start, none, none, title\n DECLE $0340\n' +
        'none DECLE 0, 0, 0, 0, 0, 0, 0\ntitle DECLE 80, "Old", 0\nstart CALL $1738\n HLT\n';
    const tab = await open();
    const outputs = async () => {
        const page = readFileSync(await tab.download('Save as web page'), 'utf8');
        await tab.click('#show-share');
        await tab.page.locator('#link').waitFor();
        const link = await tab.page.inputValue('#link');
        await tab.press('Escape');
        return [page, link];
    };
    await tab.drop({'old.asm': source});
    await tab.shows('#caption', /EXEC/);
    await tab.shows('#notices', /drop exec\.bin/);
    const without = await outputs();

    const rom = Buffer.alloc(2048, 0x55);
    await tab.drop({
        'old.asm': source,
        'EXEC.BIN': exec,
        'grom (1).bin': rom,
        'sp0256-012.bin': rom,
    });
    await tab.shows('#registers', /R310E1/);
    await tab.reload();
    await tab.shows('#registers', /R310E1/);
    assert.deepEqual(await outputs(), without);
});
