// Chromium, for the tests of one file. CHROMIUM names it if it is not on the PATH.
import assert from 'node:assert/strict';
import {existsSync} from 'node:fs';
import {delimiter, join} from 'node:path';
import {after, test} from 'node:test';
import {pathToFileURL} from 'node:url';
import {chromium} from 'playwright-core';
import {inProject} from './files.mjs';
import {Tab} from './tab.mjs';

export const PLAYGROUND = pathToFileURL(inProject('build/cp1610.html')).href;

const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
        .map((folder) => join(folder, 'chromium'))
        .find((path) => existsSync(path));
const browser = await chromium.launch({
    executablePath,
    args: [
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
    ],
});
after(() => browser.close());

// A test with a browser profile of its own. `open` gives a new tab in it. Whatever the test does,
// no page may throw, break its security policy or make a request.
export function scene(name, body, options = {}) {
    test(name, async () => {
        const context = await browser.newContext({
            viewport: {width: 1280, height: 800},
            ...options,
        });
        const faults = [];
        context.setDefaultTimeout(60_000);
        context.on('weberror', (fault) => faults.push(fault.error().stack));
        context.on('console', (line) => line.type() === 'error' && faults.push(line.text()));
        context.on('request', (request) => {
            if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) {
                faults.push(`a request for ${request.url()}`);
            }
        });
        const open = async (address = PLAYGROUND) => {
            const tab = new Tab(await context.newPage());
            await tab.page.goto(address);
            await tab.ready();
            return tab;
        };
        try {
            await body(open, context);
        } finally {
            await context.close();
            assert.deepEqual(faults, []);
        }
    });
}

// From now on, time in the pages passes only when a test says so.
export async function stopTime(context) {
    await context.clock.install({time: 0});
    await context.clock.pauseAt(3_600_000);
}
