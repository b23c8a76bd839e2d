// The user's settings, as they apply to a file or a folder.
'use strict';

const vscode = require('vscode');

/**
 * @param {vscode.Uri | undefined} where
 * @returns {{program: string, buildOptions: string[], env: Record<string, string>}}
 */
exports.settingsFor = (where) => {
    const settings = vscode.workspace.getConfiguration('cp1610', where);
    const compiler = settings.get('intybasic', '');
    return {
        program: settings.get('path', 'cp1610'),
        buildOptions: settings.get('buildOptions', []),
        env: compiler ? {INTYBASIC: compiler} : {},
    };
};
