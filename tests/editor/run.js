// Uses the extension as a person would. Leaves a picture of each test's end in the build folder.
'use strict';

const fs = require('fs');
const path = require('path');
const {BUILD, Editor, ROOT} = require('./editor');

const squares = fs.readFileSync(path.join(ROOT, 'tests/cli/dap/squares.asm'), 'utf8');
const library = Object.fromEntries(['intybasic_prologue.asm', 'intybasic_epilogue.asm'].map(
    (name) => [name, fs.readFileSync(path.join(ROOT, 'tests/stand_in', name))]));
const lineOf = (text, part) => text.split('\n').findIndex((line) => line.includes(part)) + 1;

const tests = {
    async debug(editor) {
        await editor.open({'squares.asm': squares});
        await editor.sees('.statusbar', 'CP1610 assembly');
        await editor.press('F5');
        await editor.stopsAt('squares.asm', lineOf(squares, '; first'));
        await editor.coloursApart(['start', 'MVII', 'R6', 'ORG', '; before_call']);
        await editor.goToLine(lineOf(squares, '; second'));
        await editor.press('F9', 'F5');
        await editor.stopsAt('squares.asm', lineOf(squares, '; second'));
        await editor.page.locator('.view-line span').getByText('@@add', {exact: true}).last().hover();
        await editor.sees('.debug-hover-widget', '$10');
    },

    async basic(editor) {
        const game = 'lives = 3\nGOSUB hit\nidle:\nWAIT\nGOTO idle\nINCLUDE "hit.bas"\n';
        await editor.open({
            'hit.bas': 'hit: PROCEDURE\nlives = 2\nEND\n',
            'game.bas': game,
            ...library,
        });
        await editor.coloursApart(['hit', 'PROCEDURE', '2']);
        await editor.press('F5');
        await editor.stopsAt('game.bas', 1);
        await editor.goToLine(lineOf(game, 'GOTO'));
        await editor.press('F9', 'F5');
        await editor.stopsAt('game.bas', lineOf(game, 'GOTO'));
        await editor.findLastChange('lives');
        await editor.stopsAt('hit.bas', 2);
    },

    async problems(editor) {
        await editor.open({
            'part.asm': 'SCORE EQU $200\n MVI SCOER, R0\n JR R5\n',
            'main.asm': ' ORG $1000\n INCLUDE "part.asm"\n',
            'root.cptest': 'version 1\nasm one: JR R5\ntest "one"\n  call one\n  expcet R0 == 1 ; typo\n',
        });
        await editor.press('Control+Shift+m');
        await editor.sees('.markers-panel .monaco-list-row', /did you mean 'SCORE'.*Ln 2, Col 6/);
        await editor.show('part.asm');
        await editor.goToLine(2);
        await editor.press('Control+Shift+k', 'Control+s');
        await editor.sees('.markers-panel', 'No problems');
        await editor.show('root.cptest');
        await editor.coloursApart(['test', '"one"', 'R0', '1']);
        await editor.sees('.markers-panel .monaco-list-row', /did you mean 'expect'.*Ln 5, Col 3/);
    },
};

async function main() {
    const names = Object.keys(tests).filter((name) => new RegExp(process.env.ONLY ?? '').test(name));
    const editor = await Editor.start();
    let failed = 0;
    try {
        for (const name of names) {
            await tests[name](editor).catch((error) => {
                console.log(`FAILED ${name}\n${error.stack}`);
                failed++;
            });
            await editor.page.screenshot({path: path.join(BUILD, `editor-${name}.png`)});
        }
    } finally {
        await editor.stop();
    }
    console.log(`${names.length - failed} passed, ${failed} failed`);
    process.exitCode = failed > 0 ? 1 : 0;
}

main();
