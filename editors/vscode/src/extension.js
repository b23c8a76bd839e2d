// What the extension adds to VS Code. Colouring and the launch options are in package.json.
'use strict';

const vscode = require('vscode');
const debugging = require('./debugging');
const hovers = require('./hovers');
const problems = require('./problems');

/** @param {vscode.ExtensionContext} context @returns {void} */
exports.activate = (context) => {
    context.subscriptions.push(
        vscode.debug.registerDebugAdapterDescriptorFactory('cp1610', debugging.adapters),
        vscode.debug.registerDebugConfigurationProvider('cp1610', debugging.configurations),
        vscode.commands.registerCommand('cp1610.startDebugging', debugging.start),
        vscode.languages.registerEvaluatableExpressionProvider(['as1600', 'intybasic'], hovers),
        ...problems.watch());
};
