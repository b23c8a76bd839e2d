// The playground: makes its parts, and keeps them showing what the session has.
import {byId, onClick, setText} from './base/dom';
import {embeddedBytes, embeddedJson} from './base/embedded';
import {complainOfExceptions, tell, withdrawComplaints} from './base/notices';
import {nameOf} from './base/paths';
import {Core} from './core/core';
import {Debugger} from './core/debugger';
import type {Entry} from './editor/reference';
import {Inspector} from './panels/inspector';
import {downloadPicture} from './play/screen';
import {Stage} from './play/stage';
import {loadExamples} from './project/examples';
import {Firmware} from './project/firmware';
import {allWork, idLastOpen, isSaving} from './project/work';
import {attachDialog} from './shell/dialogs';
import {attachOpening, exampleWork, openLink} from './shell/opening';
import {Session} from './shell/session';
import {attachNewFile, attachSettings, attachTheme} from './shell/settings';
import {attachSharing} from './shell/sharing';
import {SourcePane} from './shell/source_pane';
import {attachShortcuts, Transport} from './shell/transport';

function connect(session: Session, source: SourcePane): void {
    const {machine} = session;
    const stage = new Stage(machine);
    const transport = new Transport(session);
    const inspector = new Inspector(machine, (line) => session.command(line));
    let revealed = '';
    let isTyping = false;
    let isFirst = true;

    stage.onShown = (view) => {
        const state = machine.state();
        const here = session.isCurrent ? state?.here : undefined;
        transport.update(view, state);
        inspector.update(state, Boolean(view?.running));
        // The stop that follows an edit must not take the cursor away from the one who is typing.
        const stop = JSON.stringify([here, state?.cycle]);
        if (here && stop !== revealed && !isTyping) source.reveal(here);
        if (stop !== revealed && view?.caption.includes('--exec')) {
            tell('To give it Mattel’s firmware, drop exec.bin and grom.bin on this page.');
        }
        if (!view?.running) isTyping = false;
        revealed = stop;
        source.mark(here);
    };
    session.onChange = (change) => {
        isTyping = change === 'built';
        if (change === 'opened') {
            document.title = `${session.work.name} · cp1610`;
            setText(byId('work-name'), session.work.name);
            source.startAfresh();
            withdrawComplaints();
            if (!isFirst) stage.focus();
            isFirst = false;
        }
        if (change === 'built') source.showProblems();
        stage.show();
    };
    byId('stage').addEventListener('focusin', () => (isTyping = false));
}

async function start(): Promise<void> {
    attachTheme();
    const [core, examples, reference, firmware, works] = await Promise.all([
        embeddedBytes('wasm').then((wasm) => Core.load(wasm)),
        loadExamples(),
        embeddedJson<[string, Entry][]>('reference'),
        Firmware.load(),
        allWork(),
    ]);
    const fresh = examples.map(exampleWork);
    const first = [...works, ...fresh].find(({id}) => id === idLastOpen()) ?? works[0] ?? fresh[0];
    if (!first) throw new Error('the page has no examples');

    const session = new Session(new Debugger(core), firmware, first);
    const source = new SourcePane(session, new Map(reference));
    core.onScreenshot = (path, picture) => downloadPicture(nameOf(path), picture);
    connect(session, source);
    attachOpening(session, examples);
    attachSharing(session, () => source.shownPath);
    attachSettings(session);
    attachNewFile(session, source);
    attachDialog('help');
    attachShortcuts();
    onClick('toggle-breakpoint', () => source.toggleBreakpointAtCursor());
    addEventListener('beforeunload', (event) => {
        if (isSaving()) event.preventDefault();
    });

    // Earlier work comes first, so that it is there to go on with if the link is bad.
    await session.open(first, true);
    await openLink(session);
}

complainOfExceptions();
void start();
