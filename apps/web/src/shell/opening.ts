// The ways in: examples, earlier work, files that are chosen or dropped, and links.
import {type Files, toUtf8} from '../base/bytes';
import {byId, find, make, onClick} from '../base/dom';
import {Refusal, tell} from '../base/notices';
import {nameOf, resolve, stemOf} from '../base/paths';
import type {Example} from '../project/examples';
import {gatherChosen, gatherDropped} from '../project/gather';
import {takeLinkedProject} from '../project/link';
import type {Project} from '../project/project';
import {isBasic, isCompanion, recognise} from '../project/recognise';
import {allWork, discard, keep, newWork, type Work, workFor} from '../project/work';
import {attachDialog, choice, closeDialogs} from './dialogs';
import type {Session} from './session';

export function exampleWork(example: Example): Work {
    return newWork(example, `example:${example.name}`);
}

async function openProject(session: Session, project: Project): Promise<void> {
    const work = await workFor(project);
    await session.open(work);
    keep(work);
}

/** The work is copied if that would replace any of its files. */
async function addToWork(session: Session, files: Files): Promise<void> {
    const {work} = session;
    const paths = [...files.keys()];
    const target = paths.some((path) => work.files.has(path)) ? newWork(work) : work;
    for (const [path, content] of files) target.files.set(path, content);
    await session.open(target, true);
    keep(target);
    tell(`Added ${paths.join(', ')} to ${work.name}.`);
}

/** If the files are all ones that the open program fails to include: them, by the paths it uses. */
function asMissingIncludes({problems}: Session, files: Files): Files | undefined {
    const missing = problems
        .flatMap(({message}) => /^cannot find '(.+?)'/.exec(message)?.[1] ?? [])
        .map((path) => resolve(path.replaceAll('\\', '/')));
    const placed: Files = new Map();
    for (const [path, content] of files) {
        const wanted = missing.find((other) => nameOf(other).toLowerCase() === path.toLowerCase());
        if (wanted === undefined) return undefined;
        placed.set(wanted, content);
    }
    return placed;
}

function openOrAdd(session: Session, files: Files): Promise<void> {
    const includes = asMissingIncludes(session, files);
    if (includes) return addToWork(session, includes);
    const project = recognise(files);
    if (project) return openProject(session, project);
    const paths = [...files.keys()];
    const basic = paths.find(isBasic);
    if (basic) throw new Refusal(`${basic}: compile it with IntyBASIC, and bring the .asm too.`);
    const main = paths.find((path) => !isCompanion(path));
    // Under an unusual name, a file may still be a cartridge.
    return main === undefined
        ? addToWork(session, files)
        : openProject(session, {name: stemOf(main), main, files, options: []});
}

async function openFiles(session: Session, gathering: Promise<Files>): Promise<void> {
    closeDialogs();
    const files = await gathering;
    const firmware = session.firmware.takeFrom(files);
    if (firmware.length > 0)
        tell(`Keeping ${firmware.join(', ')} for cartridges that need firmware.`);
    if (files.size > 0) await openOrAdd(session, files);
    else if (firmware.length > 0) session.build();
    else throw new Refusal('There are no files in that.');
}

/** Does nothing if the page's address holds no program. */
export async function openLink(session: Session): Promise<void> {
    const project = await takeLinkedProject();
    if (project) await openProject(session, project);
}

function entryFor(session: Session, work: Work): HTMLElement {
    const when = new Date(work.changed).toLocaleString([], {
        dateStyle: 'medium',
        timeStyle: 'short',
    });
    const isOpen = work.id === session.work.id;
    const remove = make('button', {className: 'plain', ariaLabel: `Delete ${work.name}`}, 'Delete');
    const entry = make(
        'li',
        {},
        choice(
            work.name,
            isOpen ? `${when} · open now` : when,
            () => isOpen || session.open(work, true),
        ),
    );
    remove.addEventListener('click', () => {
        if (!confirm(`Delete “${work.name}” for good?`)) return;
        void discard(work);
        entry.remove();
        byId('choose-files').focus();
    });
    if (!isOpen) entry.append(remove);
    return entry;
}

function attachDropping(session: Session): void {
    const takes = (event: DragEvent): boolean => {
        const hasFiles = event.dataTransfer?.types.includes('Files') ?? false;
        if (hasFiles) event.preventDefault();
        return hasFiles;
    };
    const hint = byId('drop-hint');
    addEventListener('dragover', (event) => (hint.hidden = !takes(event)));
    addEventListener('dragleave', ({relatedTarget}) => (hint.hidden ||= !relatedTarget));
    // Captured, or else the editor would take a dropped file as text to insert.
    addEventListener(
        'drop',
        (event) => {
            hint.hidden = true;
            if (!takes(event) || !event.dataTransfer) return;
            event.stopPropagation();
            void openFiles(session, gatherDropped(event.dataTransfer));
        },
        {capture: true},
    );
}

export function attachOpening(session: Session, examples: Example[]): void {
    byId('examples').append(
        ...examples.map((example) =>
            make(
                'li',
                {},
                choice(example.name, example.about, () => session.open(exampleWork(example))),
            ),
        ),
    );
    attachDialog('examples');
    attachDialog('open', async () => {
        byId('works').replaceChildren(...(await allWork()).map((work) => entryFor(session, work)));
    });
    for (const kind of ['files', 'folder']) {
        const input = find(`${kind}-input`, HTMLInputElement);
        onClick(`choose-${kind}`, () => input.click());
        input.addEventListener('change', () => {
            void openFiles(session, gatherChosen([...(input.files ?? [])]));
            input.value = '';
        });
    }
    attachDropping(session);
    addEventListener('hashchange', () => void openLink(session));
    onClick('disassemble', () => {
        session.finishBuilding();
        const {name, main, options} = session.work;
        const source = `${stemOf(main)}.asm`;
        const files = new Map([[source, toUtf8(session.machine.disassemble())]]);
        void openProject(session, {name: `${name}, disassembled`, main: source, files, options});
    });
}
