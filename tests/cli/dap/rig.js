// What the tests in client.js share: a client with a few short cuts, and a runner.
'use strict';

const assert = require('assert');
const fs = require('fs');
const os = require('os');
const path = require('path');
const {DebugClient} = require('@vscode/debugadapter-testsupport');

const program = fs.realpathSync(path.join(__dirname, 'squares.asm'));
const source = fs.readFileSync(program, 'utf8');

// The line whose comment is `name`.
function line(name) {
    const index = source.split('\n').findIndex((text) => text.endsWith(`; ${name}`));
    assert(index >= 0, `no line is named ${name}`);
    return index + 1;
}

class Client extends DebugClient {
    constructor(folder) {
        super(process.env.CP1610, 'dap', 'cp1610', {cwd: folder}, true);
        this.folder = folder;
        this.defaultTimeout = 30000;
        this.console = '';
        this.on('output', (event) => (this.console += event.body.output));
    }

    async ask(command, args) {
        return (await this.send(command, args)).body;
    }

    refuses(command, args, pattern) {
        return assert.rejects(this.send(command, args), pattern);
    }

    // Sends a request, and gives the body of the event that follows from it.
    async until(event, command, args) {
        const [got] = await Promise.all([
            this.waitForEvent(event),
            this.send(command, {threadId: 1, ...args}),
        ]);
        return got.body;
    }

    move(command, args) {
        return this.until('stopped', command, args);
    }

    async open(options, abilities) {
        await this.initializeRequest({adapterID: 'cp1610', pathFormat: 'path', ...abilities});
        await this.until('initialized', 'launch', {program, stopOnEntry: true, ...options});
        return this.move('configurationDone');
    }

    async breakAt(breakpoints, file = {path: program}) {
        return (await this.ask('setBreakpoints', {source: file, breakpoints})).breakpoints;
    }

    async frames() {
        return (await this.ask('stackTrace', {threadId: 1})).stackFrames;
    }

    async isAt(name) {
        assert.strictEqual((await this.frames())[0].line, line(name));
    }

    async show(expression, context = 'watch') {
        return (await this.ask('evaluate', {expression, context})).result;
    }

    async value(expression) {
        return Number(/\((-?\d+)/.exec(await this.show(expression))[1]);
    }

    async scope(name) {
        const {scopes} = await this.ask('scopes', {frameId: 1});
        return scopes.find((scope) => scope.name === name).variablesReference;
    }

    async members(variablesReference) {
        const {variables} = await this.ask('variables', {variablesReference});
        return Object.fromEntries(variables.map((variable) => [variable.name, variable]));
    }

    write(bytes) {
        this._adapterProcess.stdin.write(bytes);
    }

    // The adapter must end by itself, and a sanitizer's report shows in its status.
    async close() {
        const adapter = this._adapterProcess;
        const ended = new Promise((resolve) => adapter.on('exit', resolve));
        await this.disconnectRequest();
        assert.strictEqual(await ended, 0);
    }
}

async function runOne(test) {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'cp1610-')));
    const client = new Client(folder);
    let timer;
    const late = new Promise((_, reject) => {
        timer = setTimeout(() => reject(new Error('no answer')), client.defaultTimeout);
    });
    try {
        await client.start();
        await Promise.race([test(client).then(() => client.close()), late]);
    } finally {
        clearTimeout(timer);
        client.stopAdapter();
        fs.rmSync(folder, {recursive: true});
    }
}

function isPassedOver(name) {
    const list = fs.readFileSync(path.join(process.env.ROOT, 'tests/windows/posix-only.txt'), 'utf8');
    return Boolean(process.env.CP1610_EXE) && list.split('\n').includes(name);
}

async function run(all) {
    const tests = Object.fromEntries(Object.entries(all).filter(([name]) => !isPassedOver(name)));
    let failed = 0;
    for (const [name, test] of Object.entries(tests)) {
        await runOne(test).catch((error) => {
            console.log(`FAILED ${name}\n${error.stack}`);
            failed++;
        });
    }
    console.log(`${Object.keys(tests).length - failed} passed, ${failed} failed`);
    process.exit(failed > 0 ? 1 : 0);
}

module.exports = {line, program, run, source};
