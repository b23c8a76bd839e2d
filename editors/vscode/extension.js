// Tells VS Code how to start `cp1610 dap`. Everything else is in package.json.
// @ts-check
'use strict';

const vscode = require('vscode');

/** @type {vscode.DebugAdapterDescriptorFactory} */
const adapters = {
    createDebugAdapterDescriptor(session) {
        const folder = session.workspaceFolder;
        const program = vscode.workspace.getConfiguration('cp1610', folder).get('path', 'cp1610');
        return new vscode.DebugAdapterExecutable(program, ['dap'], {cwd: folder?.uri.fsPath});
    },
};

/** @type {vscode.DebugConfigurationProvider} */
const configurations = {
    // With no launch.json, F5 debugs the open file, or for BASIC the assembly beside it.
    resolveDebugConfiguration(_folder, configuration) {
        if (configuration.type) return configuration;
        const isBasic = /\.bas$/i.test(vscode.window.activeTextEditor?.document.fileName ?? '');
        return {
            ...configuration,
            type: 'cp1610',
            request: 'launch',
            name: 'Debug this file',
            program: isBasic ? '${fileDirname}/${fileBasenameNoExtension}.asm' : '${file}',
            stopOnEntry: true,
        };
    },
};

/** @param {vscode.ExtensionContext} context @returns {void} */
exports.activate = (context) => {
    context.subscriptions.push(
        vscode.debug.registerDebugAdapterDescriptorFactory('cp1610', adapters),
        vscode.debug.registerDebugConfigurationProvider('cp1610', configurations));
};
