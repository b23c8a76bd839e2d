// A saved page: one cartridge, and nothing to do but play it.
import {byId} from './base/dom';
import {embeddedBytes} from './base/embedded';
import {complain, complainOfExceptions} from './base/notices';
import {Core} from './core/core';
import {Machine} from './core/machine';
import {keepSave, loadSaves} from './play/saves';
import {Stage} from './play/stage';
import {unpackProject} from './project/project';

async function start(): Promise<void> {
    const {name, main, files, options} = await unpackProject(
        byId('data-cartridge').textContent,
        'This page',
    );
    byId('title').textContent = name;
    const core = await Core.load(await embeddedBytes('wasm'));
    core.disk.files = new Map([...files, ...(await loadSaves(name))]);
    core.disk.onWritten = (path, content) => keepSave(name, path, content);
    const machine = new Machine(core);
    machine.open(main, options);
    // Notes on the cartridge were for its author. From here on they are about the player's game.
    core.onNote = complain;
    const stage = new Stage(machine);
    stage.show();
    stage.focus();
    addEventListener('pointerup', () => stage.focus());
}

complainOfExceptions();
void start();
