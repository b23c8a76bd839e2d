// Each test gets an adapter of its own, started in an empty folder.
'use strict';

const assert = require('assert');
const {execFileSync} = require('child_process');
const fs = require('fs');
const path = require('path');
const {line, program, run, source} = require('./rig');

const {strictEqual: equal, deepStrictEqual: same, match} = assert;
const game = path.join(process.env.ROOT, 'examples/afterglow/afterglow.asm');
const byInstruction = {granularity: 'instruction'};
const framed = (text) => `Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`;

run({
    async "the client's own scenario"(client) {
        await client.hitBreakpoint({program}, {path: program, line: line('store')});
        equal(await client.value('R0'), 1);
    },

    async 'breakpoints move to code or say why not'(client) {
        equal((await client.open()).reason, 'entry');
        await client.isAt('first');
        const [moved, late, wrong] = await client.breakAt([
            {line: line('before_call')}, {line: 999}, {line: line('keep'), condition: 'totl > 1'}]);
        same([moved.verified, moved.line], [true, line('call')]);
        same([late.verified, wrong.verified], [false, false]);
        match(wrong.message, /did you mean 'total'/);
        match((await client.breakAt([{line: 1}], {path: game}))[0].message, /no part of/);
        same((await client.move('continue')).hitBreakpointIds, [moved.id]);
        await client.breakAt([]);
        equal((await client.move('continue')).reason, 'halt');
        equal(await client.value('[total]'), 1 + 4 + 9 + 16);
    },

    async 'breakpoints come before the launch, and on the first instruction'(client) {
        await client.initializeRequest();
        equal((await client.breakAt([{line: line('first')}]))[0].verified, false);
        const changed = await client.until('breakpoint', 'launch', {program});
        equal(changed.breakpoint.verified, true);
        equal((await client.move('configurationDone')).reason, 'breakpoint');
        equal(await client.value('cycles'), 0);
    },

    async 'a game in a window pauses, steps back and restarts'(client) {
        fs.writeFileSync(path.join(client.folder, 'wrong.keys'), 'z pasue');
        await client.refuses('launch', {program: game, window: true, keys: 'wrong.keys'}, /keys:1: .*'pause'/);
        await client.open({program: game, window: true, scale: 1, swapControllers: true});
        await client.send('continue', {threadId: 1});
        while ((await client.value('frames')) < 10);
        equal((await client.move('pause')).reason, 'pause');
        const paused = await client.value('cycles');
        await client.move('stepBack');
        assert((await client.value('cycles')) < paused);
        equal((await client.move('restart')).reason, 'entry');
        await client.move('restart', {arguments: {program, window: true, stopOnEntry: true}});
        equal((await client.move('continue')).reason, 'halt');
    },

    async 'conditions and hit counts'(client) {
        await client.open();
        const cases = [
            [{condition: 'R0 == 9'}, [3]], [{hitCondition: '3'}, [3, 4]],
            [{hitCondition: '>= 2'}, [2, 3, 4]], [{hitCondition: '>2'}, [3, 4]],
            [{hitCondition: '== 2'}, [2]], [{hitCondition: '%2'}, [2, 4]],
            [{condition: 'R1 > 1', hitCondition: '==2'}, [3]]];
        for (const [wish, expected] of cases) {
            const stops = [];
            await client.breakAt([{line: line('keep'), ...wish}]);
            while ((await client.move('continue')).reason === 'breakpoint') {
                stops.push(await client.value('R1'));
                await client.breakAt([{line: line('keep'), ...wish}]);
            }
            same(stops, expected, JSON.stringify(wish));
            await client.move('restart');
        }
        match((await client.breakAt([{line: 9, hitCondition: 'x'}]))[0].message, /hit count/);
    },

    async 'a request in the middle of a step counts no hit twice'(client) {
        await client.open({entry: 'forever'});
        await client.breakAt([{line: line('spin'), hitCondition: '50000'}]);
        await Promise.all([client.move('next'), client.frames(), client.frames()]);
        equal(await client.value('R0'), 49999);
    },

    async 'two breakpoints at one place keep their own counts'(client) {
        await client.open();
        await client.breakAt([{line: line('square'), hitCondition: '== 2'}]);
        await client.ask('setFunctionBreakpoints',
                         {breakpoints: [{name: 'square', hitCondition: '% 2'}]});
        const stops = [];
        while ((await client.move('continue')).reason !== 'halt') stops.push(await client.value('R1'));
        same(stops, [2, 4]);
    },

    async 'function and instruction breakpoints, and the stack'(client) {
        await client.open();
        await client.ask('setFunctionBreakpoints', {breakpoints: [{name: 'square'}]});
        equal((await client.move('continue')).reason, 'function breakpoint');
        const frames = await client.frames();
        same(frames.map((frame) => [frame.name, frame.line, frame.source.path]),
             [['square', line('square'), program], ['again', line('call'), program]]);
        const instructionReference = frames[0].instructionPointerReference;
        await client.ask('setInstructionBreakpoints',
                         {breakpoints: [{instructionReference, offset: 2}]});
        equal((await client.move('continue')).reason, 'instruction breakpoint');
        await client.isAt('second');
    },

    async 'steps both ways'(client) {
        await client.open();
        await client.refuses('stepOut', {threadId: 1}, /outermost/);
        for (let i = 0; i < 3; i++) equal((await client.move('next')).reason, 'step');
        const walk = [
            ['next', 'keep'], ['stepBack', 'call'], ['stepIn', 'square'],
            ['next', 'second', byInstruction], ['stepBack', 'square', byInstruction],
            ['stepBack', 'call', byInstruction], ['next', 'keep', byInstruction],
            ['stepBack', 'call'], ['stepIn', 'square', byInstruction], ['stepOut', 'keep'],
            ['reverseContinue', 'first']];
        for (const [command, name, args] of walk) {
            await client.move(command, args);
            await client.isAt(name);
        }
    },

    async 'a data breakpoint finds the last writer'(client) {
        await client.open();
        await client.move('continue');
        const variablesReference = await client.scope('Variables');
        const {dataId} = await client.ask('dataBreakpointInfo', {variablesReference, name: 'total'});
        await client.ask('setDataBreakpoints', {breakpoints: [{dataId, accessType: 'write'}]});
        const stop = await client.move('reverseContinue');
        equal(stop.reason, 'data breakpoint');
        match(stop.text, /<total> is written: \$000E -> \$001E/);
        await client.isAt('store');
        const idOf = async (args) => (await client.ask('dataBreakpointInfo', args)).dataId;
        equal(await idOf({name: 'squares'}), '$0201,4');
        equal(await idOf({name: '0x403', asAddress: true, bytes: 2}), '$0201,2');
        equal(await idOf({name: 'R0'}), null);
    },

    async 'hazards are exceptions'(client) {
        await client.open();
        await client.ask('setExceptionBreakpoints', {filters: ['rom-write']});
        equal((await client.move('continue')).reason, 'exception');
        const info = await client.ask('exceptionInfo', {threadId: 1});
        equal(info.exceptionId, 'rom-write');
        match(info.description, new RegExp(`squares.asm:${line('spoil')}`));
    },

    async 'a run or an endless step can be paused, or given a breakpoint'(client) {
        await client.open({entry: 'forever'});
        for (const command of ['next', 'continue']) {
            await client.ask(command, {threadId: 1});
            equal((await client.ask('threads')).threads.length, 1);
            equal((await client.move('pause')).reason, 'pause');
            assert(await client.value('cycles') > 1000);
            await client.move('restart');
            await client.ask(command, {threadId: 1});
            const breakpoints = [{line: line('spin')}];
            await client.move('setBreakpoints', {source: {path: program}, breakpoints});
            await client.isAt('spin');
            await client.breakAt([]);
            await client.move('restart');
        }
        await client.ask('continue', {threadId: 1});
    },

    async 'variables are shown and set'(client) {
        await client.open({set: ['R3=-2', 'C=1']});
        const set = async (variablesReference, name, value) =>
            (await client.ask('setVariable', {variablesReference, name, value})).value;
        const registers = await client.scope('Registers');
        const flags = await client.scope('Flags');
        equal((await client.members(registers)).R3.value, '$FFFE (65534, -2)');
        equal((await client.members(flags)).C.value, '1');
        equal(await set(registers, 'R2', 'squares + 1'), '$0202 (514)');
        equal(await set(registers, 'R2', '$0007 (514)'), '$0007 (7)');
        equal(await set(flags, 'C', '0'), '0');
        await assert.rejects(set(registers, 'R2', '70000'), /16 bits/);
        await assert.rejects(set(registers, 'R9', '1'), /no register/);

        await client.move('continue');
        const variables = await client.members(await client.scope('Variables'));
        same(Object.keys(variables), ['last', 'squares', 'total']);
        equal(variables.squares.value, '{$0001, $0004, $0009, $0010}');
        await set(variables.squares.variablesReference, '2', '5');
        equal(await client.value('[squares + 2]'), 5);
        await client.ask('setExpression', {expression: 'total', value: '6'});
        equal(await client.show('total', 'hover'), '$0006 (6) at $0200');
        await client.refuses('setExpression', {expression: '1 + 2', value: '6'}, /can be set/);
        await client.refuses('evaluate', {expression: '1 / 0'}, /zero/);
    },

    async "the console takes expressions and the terminal's commands"(client) {
        await client.open();
        equal(await client.show('6 * 7', 'repl'), '$002A (42)');
        equal(await client.show('c', 'repl'), '$0000 (0)');
        match(await client.show('x/2 start', 'repl'), /02BE +\$?0300/);
        await assert.rejects(client.show('print nothing', 'repl'), /unknown name/);
        await assert.rejects(client.show('totl', 'repl'), /did you mean 'total'/);
        await client.move('evaluate', {expression: 'advance square', context: 'repl'});
        await client.isAt('square');
        equal((await client.move('evaluate', {expression: 'continue', context: 'repl'})).reason, 'halt');
    },

    async 'memory is two bytes a word'(client) {
        await client.open();
        const read = (memoryReference, count, offset) =>
            client.ask('readMemory', {memoryReference, count, offset});
        const hex = ({data}) => Buffer.from(data, 'base64').toString('hex');
        for (let count = 0; count <= 6; count++) {
            const expected = Buffer.from('02be030002b9', 'hex').subarray(0, count);
            equal((await read('0x2000', count)).data, expected.toString('base64'));
        }
        const data = Buffer.from('a1b2c3d4', 'hex').toString('base64');
        const written = await client.ask('writeMemory', {memoryReference: '0x400', offset: 1, data});
        equal(written.bytesWritten, 4);
        equal(hex(await read('0x402', 6, -2)), '00a1b2c3d400');
        equal(await client.value('[$201]'), 0xb2c3);
        equal((await read('0x1FFFF', 5)).unreadableBytes, 4);
        await client.refuses('writeMemory', {memoryReference: '0x1FFFF', data}, /0x1FFFF/);
        await client.refuses('writeMemory', {memoryReference: '0', data: '!'}, /Base64/);
        const large = {memoryReference: '0x8000', data: Buffer.alloc(5000).toString('base64')};
        await client.refuses('writeMemory', large, /at most 4096/);
        equal((await client.ask('writeMemory', {...large, allowPartial: true})).bytesWritten, 4096);
    },

    async 'disassembly goes both ways'(client) {
        await client.open();
        const list = async (memoryReference, instructionOffset, instructionCount) =>
            (await client.ask('disassemble', {memoryReference, instructionOffset, instructionCount}))
                .instructions;
        const found = await list('0x200C', -3, 4);
        same(found.map((item) => Number(item.address)), [0x2000, 0x2004, 0x2008, 0x200c]);
        match(found[3].instruction, /square/);
        same([found[3].symbol, found[3].line], ['again', line('call')]);
        const table = String(2 * await client.value('table'));
        equal((await list(table, 0, 1))[0].instruction, 'DECLE $02B8');
        same((await list('0', -1, 2)).map((item) => item.presentationHint), ['invalid', undefined]);
        equal((await list('0x1FFFE', 0, 2))[1].presentationHint, 'invalid');
    },

    async 'a restart reads the source again, and a broken one changes nothing'(client) {
        fs.mkdirSync(path.join(client.folder, 'work'));
        const file = path.join(client.folder, 'work/copy.asm');
        fs.writeFileSync(file, source);
        await client.open({program: 'copy.asm', cwd: 'work'});
        await client.breakAt([{line: line('halt')}], {path: file});
        fs.writeFileSync(file, source.replace('#5,', '#3,'));
        await client.move('restart');
        equal((await client.move('continue')).reason, 'breakpoint');
        equal(await client.value('[total]'), 1 + 4);
        fs.writeFileSync(file, source.replace('CALL    square', 'CALL    sqare'));
        await client.refuses('restart', {}, new RegExp(`copy.asm:${line('call')}`));
        match(client.console, /sqare/);
        equal(await client.value('[total]'), 1 + 4);
    },

    async 'without debugging it runs to the end'(client) {
        await client.launch({program, noDebug: true, stopOnEntry: true});
        await client.breakAt([{line: line('keep')}]);
        equal((await client.until('exited', 'configurationDone')).exitCode, 0);
    },

    async 'lines may count from 0'(client) {
        await client.open({}, {linesStartAt1: false});
        await client.breakAt([{line: line('keep') - 1}]);
        await client.move('continue');
        equal((await client.frames())[0].line, line('keep') - 1);
    },

    async 'a cartridge, with its interrupts and machine options'(client) {
        await client.open({program: game, pal: true, timing: 'jzintv'});
        await client.ask('setFunctionBreakpoints',
                         {breakpoints: [{name: 'vertical_blank', condition: 'frames == 50'}]});
        await client.move('continue');
        same((await client.frames()).map((frame) => frame.name).slice(0, 2),
             ['vertical_blank', 'boot ROM [interrupt]']);
        equal(Math.floor(await client.value('cycles') / 19968), 49);
    },

    async 'BASIC shows its own lines and names'(client) {
        fs.writeFileSync(path.join(client.folder, 'game.bas'), "REM\n#score = 300\nc = 2\n");
        fs.writeFileSync(path.join(client.folder, 'game.asm'), [
            ' ORG $1000', ' SRCFILE "game.bas", 2', ' MVII #300, R0', ' MVO R0, var_&SCORE',
            ' SRCFILE "game.bas", 3', ' HLT', ' SRCFILE "", 0', ' ORG $200, $200, "+RW"',
            'var_&SCORE: RMB 1', 'var_C: RMB 1', '_int: RMB 1', 'intybasic_keypad EQU 0', ''].join('\n'));
        await client.open({program: 'game.asm'});
        await client.move('next');
        const [frame] = await client.frames();
        same([frame.source.name, frame.line], ['game.bas', 3]);
        const variablesReference = await client.scope('Variables');
        const variables = await client.members(variablesReference);
        same(Object.keys(variables), ['#SCORE', 'C']);
        for (const {evaluateName, value} of Object.values(variables)) {
            assert((await client.show(evaluateName)).startsWith(value));
        }
        equal(await client.show('#score', 'hover'), '$012C (300) at $0200');
        await client.ask('setVariable', {variablesReference, name: 'C', value: '9'});
        equal(await client.value('[$201]'), 9);
    },

    async 'a .bas is compiled, and a change is traced back to its line'(client) {
        const file = path.join(client.folder, 'game.bas');
        fs.writeFileSync(file, ['SIGNED dx', 'DIM hp(3)', 'hp(1) = 7', 'GOSUB Turn', 'WAIT', 'done:',
                                'GOTO done', 'Turn: PROCEDURE', 'dx = -2', 'END', ''].join('\n'));
        await client.open({program: 'game.bas', intybasic: process.env.STAND_IN,
                           intybasicLibrary: path.join(__dirname, '../../stand_in')});
        await client.breakAt([{line: 7, condition: 'dx < 0 AND hp(1) <> 0'}], {path: file});
        await client.move('continue');
        equal(await client.show('dx', 'hover'), '$FFFE (-2) at $0113');
        equal(await client.show('hp(dx + 3) + 1'), '$0008 (8)');
        const variablesReference = await client.scope('Variables');
        const {DX, HP} = await client.members(variablesReference);
        same([DX.value, HP.value], ['$FFFE (-2)', '{0, 7, 0}']);
        equal((await client.members(HP.variablesReference))[1].evaluateName, 'hp(1)');

        const {dataId} = await client.ask('dataBreakpointInfo', {variablesReference, name: 'DX'});
        await client.ask('setDataBreakpoints', {breakpoints: [{dataId, accessType: 'write'}]});
        await client.move('reverseContinue');
        same((await client.frames()).map(({name, line}) => [name, line]), [['Turn', 9], ['main program', 4]]);
        equal((await client.ask('setExpression', {expression: 'dx', value: 'hp(1) - 9'})).value, '$FFFE (-2)');
    },

    async 'any bytes in paths and text stay text'(client) {
        const odd = Buffer.concat([Buffer.from(`${client.folder}/`), Buffer.from('caf\xe9', 'latin1')]);
        const link = path.join(client.folder, 'a "b" \\ \u{1F3AE}');
        fs.mkdirSync(odd);
        fs.symlinkSync(odd, link);
        fs.writeFileSync(path.join(link, 'x.asm'), Buffer.from(`${source}; d\xe9j\xe0\n`, 'latin1'));
        await client.open({program: 'x.asm', cwd: link});
        const [{source: file}] = await client.frames();
        equal(file.path, undefined);
        match((await client.ask('source', {source: file, ...file})).content, /; déjà/);
        await client.breakAt([{line: line('keep')}], file);
        await client.move('continue');
        await client.isAt('keep');
    },

    async 'bad launches are explained'(client) {
        await client.initializeRequest();
        await client.refuses('stackTrace', {threadId: 1}, /no program/);
        await client.refuses('attach', {}, /launch/);
        const cases = [
            [{program: undefined}, /'program' is missing/], [{program: 'no.asm'}, /no\.asm/],
            [{pal: 'yes'}, /'pal' must be true or false/], [{set: [1]}, /'set'/],
            [{history: 0}, /'history' must be 1 to/], [{timing: 'fast'}, /datasheet/],
            [{cwd: 'nowhere'}, /nowhere/], [{entry: 'strat'}, /start/]];
        for (const [args, cause] of cases) await client.refuses('launch', {program, ...args}, cause);
        await client.until('initialized', 'launch', {program});
    },

    async 'malformed messages are answered and passed over'(client) {
        await client.open();
        const mistakes = [
            framed('{"seq": '), framed('[]'), framed('['.repeat(100000)), 'hello\r\n',
            'Content-Length: many\r\n\r\n{}', 'Content-Length: 99999999999\r\n\r\n{}',
            'Content-Type: text\r\n\r\n{}', Buffer.alloc(5000, 0xff)];
        for (const bytes of mistakes) {
            client.console = '';
            client.write(bytes);
            await client.isAt('first');
            match(client.console, /^ignoring a malformed message: .+\n$/);
        }
        await client.refuses('fly', {}, /no request 'fly'/);
        await client.refuses('variables', {variablesReference: 'x'}, /whole number/);
        await client.refuses('variables', {variablesReference: 9999}, /no such/);
    },

    async 'no arguments of any type upset it'(client) {
        await client.open();
        const commands = `setBreakpoints setFunctionBreakpoints setInstructionBreakpoints source
            setDataBreakpoints setExceptionBreakpoints dataBreakpointInfo stackTrace variables
            setVariable evaluate setExpression readMemory writeMemory disassemble`.split(/\s+/);
        const names = `line name value expression data dataId count offset start bytes levels
            startFrame memoryReference instructionReference instructionOffset instructionCount
            variablesReference sourceReference condition hitCondition asAddress`.split(/\s+/);
        const numbers = [0, 1, 3, 5, -1, 0x1ffff, -(2 ** 31), 2 ** 32 - 1];
        const texts = ['', '0', 'R0', 'total', '0xFFFFFFFF', '$FFFF,1', 'AAAA', '['];
        const odd = [null, true, 0.5, 2 ** 53, [], {}, [0], 'x', 7];
        let seed = 1610;
        const pick = (items) => items[(seed = (seed * 48271) % 0x7fffffff) % items.length];
        const valueFor = (name) => {
            if (pick(names) === name) return pick(odd);
            if (name === 'asAddress') return pick([true, false]);
            return pick(/^(name|value|expr|data|memory|instructionRef|cond|hit)/.test(name) ? texts : numbers);
        };
        const object = () => Object.fromEntries(names.map((name) => [name, valueFor(name)]));
        for (let i = 0; i < 600; i++) {
            const lists = {breakpoints: [object(), pick(odd)], filters: [pick(odd)]};
            const args = {...object(), ...lists, source: pick([{path: program}, object()])};
            await client.send(pick(commands), args).catch((error) => assert(error.message));
        }
        equal(await client.value('cycles'), 0);
    },

    async 'a data breakpoint follows its variable through an edit'(client) {
        const copy = path.join(client.folder, 'copy.asm');
        fs.writeFileSync(copy, source);
        await client.open({program: copy});
        const idOf = async (name) => (await client.ask('dataBreakpointInfo', {name})).dataId;
        const breakpoints = [{dataId: await idOf('[squares + 1]')}, {dataId: await idOf('last')}];
        await client.ask('setDataBreakpoints', {breakpoints});
        const verified = [];
        client.on('breakpoint', (event) => verified.push(event.body.breakpoint.verified));
        fs.writeFileSync(copy, source.replace('total ', 'pad RMB 16\ntotal ').replace('last ', 'end '));
        await client.move('restart');
        same(verified, [true, false]);
        match((await client.move('continue')).text, /^\$0212 <squares\+1> is written: \$0000 -> \$0004/);
    },

    async 'the console tells the editor what it did to breakpoints'(client) {
        await client.open();
        const [{id}] = await client.breakAt([{line: line('keep')}]);
        const after = async (expression) => {
            const {reason, breakpoint} = await client.until('breakpoint', 'evaluate', {expression, context: 'repl'});
            return [reason, breakpoint.id, breakpoint.verified];
        };
        same(await after('disable 1'), ['changed', id, false]);
        same(await after('enable 1'), ['changed', id, true]);
        same(await after('delete 1'), ['removed', id, true]);
        await client.move('restart');
        equal((await client.move('continue')).reason, 'halt');
    },

    async 'setting a variable renews the memory view'(client) {
        await client.open({}, {supportsMemoryEvent: true});
        const set = {variablesReference: await client.scope('Variables'), name: 'last', value: '5'};
        const alone = await client.until('memory', 'setVariable', set);
        same([Number(alone.memoryReference), alone.offset, alone.count], [2 * 0x205, 0, 2]);
        await client.ask('readMemory', {memoryReference: '0x400', offset: 2, count: 32});
        same(await client.until('memory', 'setVariable', set), {memoryReference: '0x400', offset: 10, count: 2});
    },

    async 'frames keep the way by which the editor came'(client) {
        fs.mkdirSync(path.join(client.folder, 'real'));
        fs.writeFileSync(path.join(client.folder, 'real/main.asm'), ' INCLUDE "part.asm"\n');
        fs.writeFileSync(path.join(client.folder, 'real/part.asm'), source);
        const link = path.join(client.folder, 'link');
        fs.symlinkSync('real', link);
        await client.open({program: path.join(link, 'main.asm'), cwd: link});
        equal((await client.frames())[0].source.path, path.join(link, 'part.asm'));
    },

    async 'local labels belong to the frame or the breakpoint'(client) {
        await client.open();
        const [point] = await client.breakAt([{line: line('second'), condition: 'R7 + 1 == @@add'}]);
        equal(point.verified, true);
        await client.move('continue');
        equal(await client.show('@@add', 'hover'), await client.show('square.add', 'hover'));
        await client.refuses('evaluate', {expression: '@@add', frameId: 2}, /again.add/);
    },

    async 'the extension offers every launch option'() {
        const manifest = require(path.join(process.env.ROOT, 'editors/vscode/package.json'));
        const offered = manifest.contributes.debuggers[0].configurationAttributes.launch.properties;
        const help = execFileSync(process.env.CP1610, ['debug', '--help'], {encoding: 'utf8'});
        const shared = help.slice(help.indexOf('-w, --window'), help.indexOf('-h, --help'));
        const keys = [...shared.matchAll(/^(?: {6}| *-., )--([a-z-]+)/gm)].map(([, name]) =>
            name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
        same(Object.keys(offered), ['program', 'cwd', 'stopOnEntry', 'history', ...keys]);
    },
});
