import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {scene} from './browser.mjs';
import {HELLO, lineOf, native} from './files.mjs';

const register = (number) => `#registers div:nth-child(${number + 1}) small`;

scene('a breakpoint in the margin stops it, and steps go both ways', async (open) => {
    const tab = await open();
    await tab.runsOn();
    await tab.page
        .locator('.cm-lineNumbers')
        .getByText(String(lineOf('INCR    R2')), {exact: true})
        .click();
    await tab.shows('#activity', 'Paused');
    await tab.shows('.here', /INCR +R2/);
    const clock = Number(await tab.text(register(2)));

    await tab.press('F10');
    await tab.shows('.here', /MVO +R2, clock/);
    assert.equal(Number(await tab.text(register(2))), clock + 1);
    await tab.click('[data-command=reverse-step]');
    await tab.shows('.here', /INCR +R2/);
    assert.equal(Number(await tab.text(register(2))), clock);
    await tab.press('F8');
    await tab.shows(register(2), String((clock + 1) % 256));
    await tab.press('Alt+F8');
    await tab.shows(register(2), String(clock));

    await tab.click('[data-name=memory]');
    await tab.page.fill('#memory-address', 'shape');
    await tab.shows('#memory-words tr', /003C007E00DF00BF00FF00FF007E003C$/);
    await tab.page.fill('#memory-address', 'shapes');
    await tab.shows('#memory-problem', /shapes/);
    await tab.click('[data-name=graphics]');
    assert.ok(await tab.page.locator('#graphics-sheet').evaluate((canvas) => canvas.width > 1000));

    // It follows its line through an edit, and the stop leaves the cursor where it was.
    await tab.replaceLine(1, '; one\n; two');
    await tab.shows('#frame', /^frame \d$/);
    await tab.page.keyboard.type('!');
    await tab.shows('.cm-line:nth-child(2)', '; two!');
    assert.match(
        await tab.command('info breakpoints'),
        new RegExp(`hello.asm:${lineOf('INCR    R2') + 1}\\b`),
    );
    await tab.command('delete');
    assert.equal(await tab.page.locator('.breakpoint').count(), 0);
});

scene('the console prints what the terminal does', async (open) => {
    const tab = await open();
    const commands = [
        'goto 500000',
        'break ball if R1 == 3',
        'next-frame',
        'stepi 3',
        'backtrace',
        'reverse-stepi',
        'print [clock] * 2',
        'info sprites',
    ];
    await tab.until(
        () => tab.frame(),
        (frame) => frame > 40,
    );
    let printed = '';
    for (const command of commands) printed += await tab.command(command);
    const expected = native(
        'debug',
        HELLO,
        '--batch',
        ...commands.flatMap((command) => ['-e', command]),
    );
    assert.equal(printed, expected.toString().replaceAll(HELLO, 'hello.asm'));

    await tab.page.fill('#console-input', 'print boun');
    await tab.press('Tab');
    assert.equal(await tab.page.inputValue('#console-input'), 'print bounce');
    const [download] = await Promise.all([
        tab.page.waitForEvent('download'),
        tab.command('screenshot a.png'),
    ]);
    assert.equal(readFileSync(await download.path()).toString('latin1', 1, 4), 'PNG');
});

scene("a breakpoint's commands trace a running program, frame by frame", async (open) => {
    const tab = await open();
    await tab.runsOn();
    await tab.press('F8');
    for (const line of [
        'break frame',
        'commands',
        'silent',
        'printf "<%d>", frames',
        'c',
        'end',
        'c',
    ]) {
        await tab.command(line);
    }
    await tab.runsOn(20);
    const frames = (await tab.text('#console-log')).match(/(?<=<)\d+(?=>)/g).map(Number);
    assert.ok(
        frames.length >= 19 && frames.every((frame, i) => frame === frames[0] + i),
        `${frames}`,
    );
});

scene('what never stops does not freeze the page', async (open) => {
    const tab = await open();
    await tab.drop({
        'spin.asm': ' ORG $1000\n MVII #$8000, R6\n CALL spin\nnever HLT\nspin INCR R0\n B spin\n',
    });
    await tab.shows('#work-name', 'spin');
    await tab.command('start');
    await tab.command('next');
    assert.match(await tab.command('next'), /Interrupted/);
    assert.equal(await tab.command('continue'), '');
    await tab.runsOn();
    await tab.click('#run');
    await tab.shows('#activity', 'Paused');

    await tab.replaceLine(1, ' REPEAT 1000000000\nx QSET 1\n ENDR');
    await tab.shows('#problems', /limit/);
});

scene('every example runs', async (open) => {
    const tab = await open();
    for (const name of ['Afterglow', 'Comet']) {
        await tab.choose('examples', name);
        await tab.shows('#work-name', name);
        await tab.runsOn();
    }
    await tab.choose('examples', 'Arithmetic');
    await tab.shows('#activity', 'Halted');
    assert.equal(Number(await tab.text(register(0))), Math.floor(Math.sqrt((123 * 321) / 7)));
    await tab.press('Alt+F10', 'Alt+F10');
    await tab.shows('#file-tabs [aria-selected=true]', 'square_root.asm');
});
