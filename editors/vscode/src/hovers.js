// Which text under the pointer the debugger is asked about. VS Code's own rule drops @@ and #.
'use strict';

const vscode = require('vscode');

const ASSEMBLY_NAME = /(?:@@|\$)?[\w.]+/;
const BASIC_NAME = /[#$]?\w+(?:\.\w+)?(?:\([\w#+\- ]+\))?/;
const ROUTINE = /^([\w.]+):?\s+(?:PROC|STRUCT)\b/i;

/** @param {vscode.TextDocument} document @param {number} line @returns {string | undefined} */
function routineAround(document, line) {
    for (let above = line; above >= 0; above--) {
        const found = ROUTINE.exec(document.lineAt(above).text);
        if (found) return found[1];
    }
    return undefined;
}

/** @type {vscode.EvaluatableExpressionProvider['provideEvaluatableExpression']} */
exports.provideEvaluatableExpression = (document, position) => {
    const isBasic = document.languageId === 'intybasic';
    const range = document.getWordRangeAtPosition(position, isBasic ? BASIC_NAME : ASSEMBLY_NAME);
    if (!range) return undefined;
    const name = document.getText(range);
    // A local label belongs to the routine that it is written in, wherever the machine has stopped.
    const routine = name.startsWith('@@') ? routineAround(document, position.line) : undefined;
    return new vscode.EvaluatableExpression(range, routine ? `${routine}.${name.slice(2)}` : name);
};
