// What a user does in a page, and sees there.
import assert from 'node:assert/strict';
import {scratch} from './files.mjs';

export class Tab {
    constructor(page) {
        this.page = page;
    }

    // Waits by this process's clock, since the page's may be stopped.
    async until(read, expected) {
        const matches = (value) =>
            expected instanceof RegExp
                ? expected.test(value)
                : typeof expected === 'function'
                  ? expected(value)
                  : value === expected;
        const deadline = Date.now() + 60_000;
        for (let value = await read(); !matches(value); value = await read()) {
            assert.ok(Date.now() < deadline, `waited for ${expected}, but saw ${value}`);
            await new Promise((resolve) => setTimeout(resolve, 40));
        }
    }

    text(selector) {
        return this.page.locator(selector).first().textContent();
    }

    shows(selector, expected) {
        return this.until(() => this.text(selector), expected);
    }

    ready() {
        return this.page.locator('#picture[data-frame]').waitFor({state: 'attached'});
    }

    async reload() {
        await this.page.reload();
        await this.ready();
    }

    async frame() {
        return Number(await this.page.locator('#picture').getAttribute('data-frame'));
    }

    async runsOn(frames = 10) {
        let start = await this.frame();
        await this.until(
            () => this.frame(),
            (frame) => {
                start = Math.min(start, frame); // it may start again meanwhile
                return frame >= start + frames;
            },
        );
    }

    click(selector) {
        return this.page.locator(selector).first().click();
    }

    async press(...keys) {
        for (const key of keys) await this.page.keyboard.press(key);
    }

    async choose(dialog, title) {
        await this.click(`#show-${dialog}`);
        await this.click(`#${dialog}-dialog .choice:has-text("${title}")`);
    }

    // Puts the cursor at the start of a line.
    async goTo(line) {
        await this.page.locator('.cm-content').focus();
        await this.press('Control+Alt+g');
        await this.page.locator('.cm-dialog input').fill(String(line));
        await this.press('Enter');
    }

    async replaceLine(line, text) {
        await this.goTo(line);
        await this.press('Shift+End');
        await this.page.keyboard.insertText(text);
    }

    // Gives what the console printed in answer.
    async command(line) {
        await this.click('[data-name=console]');
        await this.page.locator('#console-input').fill(line);
        await this.press('Enter');
        return this.page.locator('#console-log').evaluate((log) => {
            const entries = [...log.children];
            return entries
                .slice(entries.findLastIndex((entry) => entry.className === 'typed') + 1)
                .map((entry) => entry.textContent)
                .join('');
        });
    }

    // `files` has contents by name.
    async drop(files) {
        const list = Object.entries(files).map(([name, content]) => [
            name,
            Buffer.from(content).toString('base64'),
        ]);
        const dataTransfer = await this.page.evaluateHandle((packed) => {
            const transfer = new DataTransfer();
            for (const [name, text] of packed) {
                transfer.items.add(
                    new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name),
                );
            }
            return transfer;
        }, list);
        await this.page.dispatchEvent('.cm-content', 'drop', {dataTransfer});
    }

    // Gives the path of the file.
    async download(title) {
        const [download] = await Promise.all([
            this.page.waitForEvent('download'),
            this.choose('download', title),
        ]);
        const path = scratch(`downloaded-${download.suggestedFilename()}`);
        await download.saveAs(path);
        return path;
    }

    // The colour of the top left corner, as [red, green, blue].
    border() {
        return this.page
            .locator('#picture')
            .evaluate((canvas) => [
                ...canvas.getContext('2d').getImageData(0, 0, 1, 1).data.slice(0, 3),
            ]);
    }

    // How many of the screen's pixels differ from those of a PNG.
    differenceFrom(png) {
        return this.page.locator('#picture').evaluate(
            async (canvas, bytes) => {
                const expected = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
                expected.imageSmoothingEnabled = false;
                expected.drawImage(
                    await createImageBitmap(new Blob([new Uint8Array(bytes)])),
                    0,
                    0,
                    canvas.width,
                    canvas.height,
                );
                const [a, b] = [canvas.getContext('2d'), expected].map(
                    (context) =>
                        new Uint32Array(
                            context.getImageData(0, 0, canvas.width, canvas.height).data.buffer,
                        ),
                );
                return a.filter((pixel, i) => pixel !== b[i]).length;
            },
            [...png],
        );
    }

    // With time stopped: plays to a little before a frame, pauses, and steps the rest of the way.
    async playTo(frame) {
        while ((await this.frame()) < frame - 8) await this.page.clock.fastForward(80);
        await this.page.locator('#screen').focus();
        await this.press('p');
        await this.stepTo(frame);
    }

    async stepTo(frame) {
        await this.page.clock.fastForward(20);
        while ((await this.frame()) < frame) {
            await this.press('.');
            await this.page.clock.fastForward(20);
        }
        assert.equal(await this.frame(), frame);
    }
}
