// The real VS Code with the extension installed, served on this machine and shown in Chromium.
'use strict';

const {execFileSync, spawn} = require('child_process');
const fs = require('fs');
const os = require('os');
const path = require('path');
const {chromium} = require('playwright-core');

const ROOT = path.join(__dirname, '../..');
const {BUILD} = process.env;
const SERVER = path.join(BUILD, 'vscode/node_modules/code-server/lib/vscode/out/server-main.js');
const SETTINGS = {
    'cp1610.path': path.join(BUILD, 'cp1610'),
    'cp1610.intybasic': process.env.INTYBASIC ?? path.join(BUILD, 'tests/stand_in'),
    'workbench.startupEditor': 'none',
    'workbench.colorTheme': 'Default Dark Modern',
    'editor.minimap.enabled': false,
    'git.enabled': false,
};

function startServer(home) {
    fs.cpSync(path.join(ROOT, 'editors/vscode'), path.join(home, 'extensions/cp1610.cp1610-debug-1'), {recursive: true});
    for (const folder of ['user/Machine', 'server/data/Machine']) {
        fs.mkdirSync(path.join(home, folder), {recursive: true});
        fs.writeFileSync(path.join(home, folder, 'settings.json'), JSON.stringify(SETTINGS));
    }
    const server = spawn(process.execPath, [
        SERVER, '--host', '127.0.0.1', '--port', '0', '--without-connection-token',
        '--accept-server-license-terms', '--telemetry-level', 'off', '--disable-workspace-trust',
        '--user-data-dir', 'user', '--server-data-dir', 'server', '--extensions-dir', 'extensions',
    ], {cwd: home, detached: true, env: {...process.env, EXTENSIONS_GALLERY: '{}'}, stdio: ['ignore', 'pipe', 'ignore']});
    const port = new Promise((resolve, reject) => {
        server.on('exit', () => reject(new Error("VS Code's server ended")));
        server.stdout.on('data', (text) => {
            const found = /listening on (\d+)/.exec(text);
            if (found) resolve(found[1]);
        });
    });
    return {server, port};
}

class Editor {
    static async start() {
        const editor = new Editor();
        editor.home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'cp1610-')));
        const {server, port} = startServer(editor.home);
        editor.server = server;
        editor.port = await port;
        editor.browser = await chromium.launch({
            executablePath: process.env.CHROMIUM ??
                execFileSync('sh', ['-c', 'command -v chromium'], {encoding: 'utf8'}).trim(),
            args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
        });
        return editor;
    }

    // Opens a new folder with these files in a new window, and shows the first of them.
    async open(files) {
        await this.page?.context().close();
        this.folder = fs.mkdtempSync(path.join(this.home, 'my game '));
        for (const [name, text] of Object.entries(files)) {
            fs.mkdirSync(path.dirname(path.join(this.folder, name)), {recursive: true});
            fs.writeFileSync(path.join(this.folder, name), text);
        }
        this.page = await this.browser.newPage({viewport: {width: 1280, height: 1200}});
        this.page.setDefaultTimeout(90000);
        const origin = `http://127.0.0.1:${this.port}`;
        await this.page.route((url) => url.origin !== origin, (route) => route.abort());
        await this.page.goto(`${origin}/?folder=${encodeURIComponent(this.folder)}`);
        await this.show(Object.keys(files)[0]);
    }

    async show(name) {
        await this.page.locator('.explorer-item').getByText(name, {exact: true}).click();
        await this.page.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first().click();
    }

    async press(...keys) {
        for (const key of keys) await this.page.keyboard.press(key);
    }

    async goToLine(number) {
        await this.press('Control+g');
        await this.page.locator('.quick-input-box input').fill(`:${number}`);
        await this.sees('.quick-input-list', `Go to line ${number}`);
        await this.press('Enter');
    }

    sees(selector, text) {
        return this.page.locator(selector).filter({hasText: text}).first().waitFor();
    }

    stopsAt(file, line) {
        return this.sees('.debug-call-stack .stack-frame', new RegExp(`${file}\\s*${line}:`));
    }

    // Waits until each of these words in the open file has a colour of its own.
    coloursApart(words) {
        return this.page.waitForFunction((wanted) => {
            const spans = [...document.querySelectorAll('.view-line > span > span')];
            const classes = wanted.map((word) => spans.find((span) => span.textContent.replace(/\s/g, ' ').trim() === word)?.className);
            return !classes.includes(undefined) && new Set(classes).size === wanted.length;
        }, words);
    }

    // From a stop, goes back to where a variable last changed.
    async findLastChange(name) {
        const variable = this.page.locator('.debug-variables .monaco-list-row').filter({hasText: new RegExp(`^\\s*${name}\\b`, 'i')});
        await variable.click({button: 'right'});
        await this.page.getByRole('menuitem', {name: 'Break on Value Change'}).click({delay: 300});
        await this.page.locator('.debug-toolbar').getByRole('button', {name: 'Reverse'}).click();
    }

    async stop() {
        await this.browser?.close();
        this.server.removeAllListeners('exit');
        process.kill(-this.server.pid, 'SIGKILL');
        fs.rmSync(this.home, {recursive: true, force: true, maxRetries: 5});
    }
}

module.exports = {BUILD, Editor, ROOT};
