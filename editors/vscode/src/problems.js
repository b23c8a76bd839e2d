// Builds a file when it is opened or saved, and lists cp1610's complaints in the Problems panel.
'use strict';

const {execFile} = require('child_process');
const fs = require('fs/promises');
const os = require('os');
const path = require('path');
const vscode = require('vscode');
const {mainSourceOf} = require('./main_source');
const {settingsFor} = require('./settings');

const LANGUAGES = ['as1600', 'intybasic', 'cptest'];
const TEST_FILE = /\.cptest$/i;
const TIME_LIMIT = 30000;
const COMPLAINT = /^(?:cp1610: (error): )?(\S.*?):(\d+)(?::(\d+))?: (?:(error|warning|note): )?(.*)$/;
const UNDERLINE = /^ +\| \s*(\^~*)$/;

/** @typedef {{file: string, diagnostic: vscode.Diagnostic}} Problem */

/** @param {string} text @param {string} folder from which paths count @returns {Problem[]} */
function parse(text, folder) {
    /** @type {Problem[]} */
    const problems = [];
    const lines = text.split(/\r?\n/);
    for (const [index, printed] of lines.entries()) {
        const [, refusal, name, line, column, kind = refusal, message] = COMPLAINT.exec(printed) ?? [];
        if (!kind) continue;
        const file = path.resolve(folder, name);
        const start = new vscode.Position(Math.max(Number(line) - 1, 0), Number(column ?? 1) - 1);
        const width = UNDERLINE.exec(lines[index + 2] ?? '')?.[1].length ?? 1000;
        const range = new vscode.Range(start, start.translate(0, width));
        if (kind === 'note') {
            const place = new vscode.Location(vscode.Uri.file(file), range);
            problems.at(-1)?.diagnostic.relatedInformation?.push({location: place, message});
            continue;
        }
        const {Error: error, Warning: warning} = vscode.DiagnosticSeverity;
        const diagnostic = new vscode.Diagnostic(range, message, kind === 'error' ? error : warning);
        Object.assign(diagnostic, {source: 'cp1610', relatedInformation: []});
        problems.push({file, diagnostic});
    }
    return problems;
}

/** What went wrong on no line, such as a missing compiler, goes on the first.
 * @param {string} file @param {string} message @returns {Problem} */
function problemWithWhole(file, message) {
    const diagnostic = new vscode.Diagnostic(new vscode.Range(0, 0, 0, 0), message);
    return {file, diagnostic: Object.assign(diagnostic, {source: 'cp1610'})};
}

/** @param {string} main @param {string[]} command @returns {Promise<Problem[]>} */
function run(main, command) {
    const {program, buildOptions, env} = settingsFor(vscode.Uri.file(main));
    const workspace = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(main));
    const cwd = workspace?.uri.fsPath ?? path.dirname(main);
    const options = {cwd, env: {...process.env, ...env}, timeout: TIME_LIMIT, windowsHide: true};
    return new Promise((resolve) => {
        execFile(program, [...command, ...buildOptions, main], options, (failure, _output, errors) => {
            const problems = parse(errors, cwd);
            const refusal = failure?.code === 'ENOENT'
                ? `${program} was not found; name it in the setting cp1610.path`
                : /^cp1610: error: (.*)/m.exec(errors)?.[1];
            resolve(refusal && problems.length === 0 ? [problemWithWhole(main, refusal)] : problems);
        });
    });
}

/** @param {string} main @returns {Promise<Problem[]>} */
async function build(main) {
    if (TEST_FILE.test(main)) return run(main, ['test', '--list']);
    const scratch = await fs.mkdtemp(path.join(os.tmpdir(), 'cp1610-'));
    try {
        return await run(main, ['asm', '-o', path.join(scratch, 'check.bin')]);
    } finally {
        await fs.rm(scratch, {recursive: true, force: true});
    }
}

/** @returns {vscode.Disposable[]} */
exports.watch = () => {
    const collection = vscode.languages.createDiagnosticCollection('cp1610');
    /** @type {Map<string, Problem[]>} by main source */
    const known = new Map();
    // One build at a time, so that an older result never replaces a newer.
    let queue = Promise.resolve();

    /** @param {string} file @returns {Promise<void>} */
    async function refresh(file) {
        const main = TEST_FILE.test(file) ? file : await mainSourceOf(file);
        const problems = await build(main);
        known.delete(file);
        known.set(main, problems);
        collection.clear();
        collection.set([...known.values()].flat().map(
            (problem) => [vscode.Uri.file(problem.file), [problem.diagnostic]]));
    }

    /** @param {vscode.TextDocument} document @returns {void} */
    function check(document) {
        if (document.uri.scheme !== 'file' || !LANGUAGES.includes(document.languageId)) return;
        queue = queue.then(() => refresh(document.fileName)).catch(console.error);
    }

    vscode.workspace.textDocuments.forEach(check);
    return [collection, vscode.workspace.onDidOpenTextDocument(check),
        vscode.workspace.onDidSaveTextDocument(check)];
};
