import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {scene, stopTime} from './browser.mjs';
import {AFTERGLOW, HELLO, inProject, native, nativePicture} from './files.mjs';

scene(
    'the picture after 600 frames is the native one, and rewinding goes back through it',
    async (open, context) => {
        await stopTime(context);
        const tab = await open();
        await tab.choose('examples', 'Afterglow');
        await tab.shows('#work-name', 'Afterglow');
        await tab.playTo(600);
        assert.equal(await tab.differenceFrom(nativePicture(AFTERGLOW, 600)), 0);
        assert.ok((await tab.differenceFrom(nativePicture(AFTERGLOW, 500))) > 0);

        await tab.page.keyboard.down('Backspace');
        while ((await tab.frame()) > 560) await tab.page.clock.fastForward(80);
        await tab.page.keyboard.up('Backspace');
        assert.equal(await tab.differenceFrom(nativePicture(AFTERGLOW, await tab.frame())), 0);
    },
);

// Whether the controllers' ports read as they do when the terminal's debugger holds these words.
// The command is given without taking the focus, which would let go of the keys.
async function holds(tab, words) {
    const commands = [`hold ${words}`, 'next-frame 20', 'x/2 $1FE'].slice(words ? 0 : 1);
    const printed = native(
        'debug',
        HELLO,
        '--batch',
        ...commands.flatMap((command) => ['-e', command]),
    );
    await tab.until(
        () =>
            tab.page.evaluate(() => {
                document.querySelector('#console-input').value = 'x/2 $1FE';
                document.querySelector('#console-form').requestSubmit();
                return document.querySelector('#console-log').lastChild.textContent;
            }),
        (ports) => ports.startsWith('$01FE') && printed.toString().endsWith(ports),
    );
}

scene('the keyboard and a game pad work the controllers, with sound', async (open, context) => {
    await context.addInitScript(() => {
        const {start} = AudioBufferSourceNode.prototype;
        AudioBufferSourceNode.prototype.start = function (when) {
            const samples = this.buffer.getChannelData(0);
            window.swing = Math.max(...samples) - Math.min(...samples);
            start.call(this, when);
        };
    });
    const tab = await open();
    await tab.click('#screen');
    await tab.until(
        () => tab.page.evaluate('window.swing'),
        (swing) => swing < 0.001,
    );
    for (const key of ['ArrowUp', 'ArrowRight', 'z', 's']) await tab.page.keyboard.down(key);
    await holds(tab, 'ne lower-left p2 s');
    await tab.until(
        () => tab.page.evaluate('window.swing'),
        (swing) => swing > 0.02,
    );

    // Leaving the screen lets go of the keys.
    await tab.press('Tab');
    await tab.page.evaluate(() => {
        navigator.getGamepads = () => [null, {buttons: [{pressed: true}], axes: [-0.92, -0.38]}];
    });
    await holds(tab, 'wnw top');
});

scene(
    'on a phone it fits, and the disc and keypad take touches',
    async (open, context) => {
        const tab = await open();
        assert.equal(await tab.page.evaluate('document.documentElement.scrollWidth'), 360);
        const disc = await tab.page.locator('#disc').boundingBox();
        const key = await tab.page.locator('[data-hold=top]').boundingBox();
        const touch = await context.newCDPSession(tab.page);
        await touch.send('Input.dispatchTouchEvent', {
            type: 'touchStart',
            touchPoints: [
                {id: 0, x: disc.x + disc.width - 12, y: disc.y + disc.height / 2},
                {id: 1, x: key.x + key.width / 2, y: key.y + key.height / 2},
            ],
        });
        await holds(tab, 'e top');
        await touch.send('Input.dispatchTouchEvent', {type: 'touchEnd', touchPoints: []});
        await holds(tab, '');
    },
    {viewport: {width: 360, height: 740}, hasTouch: true, isMobile: true},
);

scene('a flash save outlasts a reload', async (open) => {
    const tab = await open();
    await tab.drop({'visits.asm': readFileSync(inProject('tests/web/visits.asm'))});
    await tab.shows('#work-name', 'visits');
    for (const visit of [0, 1]) {
        await tab.runsOn(80);
        assert.match(await tab.command('print [$8040]'), new RegExp(`\\$000${visit}`));
        await tab.reload();
    }
});
