// The dialogs for the work's settings and for a new file, and the switch between light and dark.
import {byId, find, make, onClick, setText} from '../base/dom';
import {Refusal} from '../base/notices';
import {resolve} from '../base/paths';
import {prefer, preference} from '../base/storage';
import {isSave} from '../play/saves';
import {isUsablePath, OPTIONS} from '../project/project';
import {isAssembly, isBasic, isImage} from '../project/recognise';
import {keep} from '../project/work';
import {attachDialog, onSubmit} from './dialogs';
import type {Session} from './session';
import type {SourcePane} from './source_pane';

export function attachTheme(): void {
    const {dataset} = document.documentElement;
    dataset.theme = preference('theme') ?? '';
    onClick('theme', () => {
        const isDark = dataset.theme
            ? dataset.theme === 'dark'
            : matchMedia('(prefers-color-scheme: dark)').matches;
        dataset.theme = isDark ? 'light' : 'dark';
        prefer('theme', dataset.theme);
    });
}

export function attachSettings(session: Session): void {
    const name = find('setting-name', HTMLInputElement);
    const main = find('setting-main', HTMLSelectElement);
    const boxes = Object.entries(OPTIONS).map(([value, meaning]) => {
        const box = make('input', {type: 'checkbox', value});
        byId('setting-options').append(make('label', {}, box, meaning));
        return box;
    });
    const listFirmware = (): void => {
        const {names} = session.firmware;
        setText(byId('firmware-names'), names.join(', ') || 'none');
        byId('forget-firmware').hidden = names.length === 0;
    };
    attachDialog('settings', () => {
        const {work} = session;
        const programs = [...work.files.keys()].filter(
            (path) => path === work.main || isAssembly(path) || isImage(path),
        );
        name.value = work.name;
        main.replaceChildren(...programs.map((path) => new Option(path, path)));
        main.value = work.main;
        for (const box of boxes) box.checked = work.options.includes(box.value);
        listFirmware();
    });
    onClick('forget-firmware', () => {
        session.firmware.forget();
        session.build();
        listFirmware();
    });
    const apply = async (): Promise<void> => {
        const {work} = session;
        await session.rename(name.value.trim() || work.name);
        work.main = main.value;
        work.options = boxes.filter((box) => box.checked).map((box) => box.value);
        keep(work);
        await session.open(work, true);
    };
    onSubmit('settings-form', () => void apply());
}

export function attachNewFile(session: Session, source: SourcePane): void {
    const name = find('new-file-name', HTMLInputElement);
    attachDialog('new-file', () => name.select());
    onSubmit('new-file-form', () => {
        const typed = resolve(name.value.trim().replaceAll('\\', '/'));
        // INCLUDE takes a name in any letter case.
        const isSame = (other: string): boolean => other.toLowerCase() === typed.toLowerCase();
        const path = [...session.work.files.keys()].find(isSame) ?? typed;
        if (!isUsablePath(path) || isImage(path) || isSave(path) || isBasic(path))
            throw new Refusal(`“${name.value}” is no name for a source file.`);
        if (!session.work.files.has(path)) session.edit(path, '');
        source.listFiles();
        source.show(path);
        source.focus();
    });
}
