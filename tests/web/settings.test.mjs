import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {scene} from './browser.mjs';
import {inProject} from './files.mjs';

async function answer(tab, dialog, text) {
    await tab.page.locator(`#show-${dialog}`).press('Enter');
    await tab.page.locator('dialog[open] input:focus').fill(text);
    await tab.press('Enter');
}

scene('a program keeps its flash save under a new name', async (open) => {
    const tab = await open();
    await tab.drop({'visits.asm': readFileSync(inProject('tests/web/visits.asm'))});
    await tab.shows('#work-name', 'visits');
    await tab.runsOn();
    await answer(tab, 'settings', 'Guests');
    await tab.shows('#work-name', 'Guests');
    await tab.runsOn();
    assert.match(await tab.command('print [$8040]'), /\$0001/);
});

scene('a new file can be included, and is never one that would be hidden', async (open) => {
    const tab = await open();
    await answer(tab, 'new-file', 'notes.flash');
    await tab.shows('#notices', /no name for a source file/);
    await answer(tab, 'new-file', 'lib\\more.asm');
    await tab.page.keyboard.insertText(' ERR "included"');
    await answer(tab, 'new-file', 'HELLO.ASM');
    await tab.shows('#file-tabs', 'hello.asmmore.asm');
    await tab.replaceLine(1, ' INCLUDE "lib/more.asm"');
    await tab.shows('#problems', /^more\.asm:1.*included/);
});

scene('the timeline goes to the start and back, by the keyboard', async (open) => {
    const tab = await open();
    await tab.runsOn();
    await tab.press('F8');
    await tab.shows('#activity', 'Paused');
    const cycle = await tab.text('#cycle');
    await tab.page.locator('#timeline').press('Home');
    await tab.shows('#cycle', '0');
    await tab.press('End');
    await tab.shows('#cycle', cycle);
});
