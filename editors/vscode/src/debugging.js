// Starts `cp1610 dap`, and says what F5 means where there is no launch.json.
'use strict';

const vscode = require('vscode');
const {mainSourceOf} = require('./main_source');
const {settingsFor} = require('./settings');

/** @type {vscode.DebugAdapterDescriptorFactory} */
exports.adapters = {
    createDebugAdapterDescriptor(session) {
        const folder = session.workspaceFolder?.uri;
        const {program, env} = settingsFor(folder);
        return new vscode.DebugAdapterExecutable(program, ['dap'], {cwd: folder?.fsPath, env});
    },
};

/** @returns {Promise<vscode.DebugConfiguration>} */
async function openFileConfiguration() {
    const file = vscode.window.activeTextEditor?.document.fileName;
    const program = file ? await mainSourceOf(file) : '${file}';
    return {type: 'cp1610', request: 'launch', name: 'Debug this file', program, stopOnEntry: true};
}

/** @type {vscode.DebugConfigurationProvider} */
exports.configurations = {
    // The adapter opens no window for a program that has no picture.
    async resolveDebugConfiguration(_folder, given) {
        return {window: true, ...given, ...(given.type ? {} : await openFileConfiguration())};
    },
};

/**
 * VS Code's own F5 does nothing until extensions have started. Ours stands in until then, as an
 * extension's command waits for it.
 * @returns {Thenable<unknown>}
 */
exports.start = () => vscode.commands.executeCommand('workbench.action.debug.start');
