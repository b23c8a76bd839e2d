// The ways out: a link, and downloads.
import {byId, download, find, make, onClick, setText} from '../base/dom';
import {complain} from '../base/notices';
import {nameOf, stemOf} from '../base/paths';
import type {Cartridge} from '../core/debugger';
import {isSave} from '../play/saves';
import {linkTo} from '../project/link';
import {webPageFor} from '../project/web_page';
import {attachDialog, choice} from './dialogs';
import type {Session} from './session';

function attachLink(session: Session): void {
    const field = find('link', HTMLInputElement);
    attachDialog('share', async () => {
        const {work} = session;
        const files = new Map([...work.files].filter(([path]) => !isSave(path)));
        field.value = await linkTo({...work, files});
        byId('link-is-local').hidden = location.protocol !== 'file:';
        setText(byId('copy-link'), 'Copy');
    });
    field.addEventListener('focus', () => field.select());
    const copy = async (): Promise<void> => {
        try {
            await navigator.clipboard.writeText(field.value);
            setText(byId('copy-link'), 'Copied');
        } catch {
            field.focus(); // which selects it, for the user to copy
        }
    };
    onClick('copy-link', () => void copy());
}

function downloads(session: Session, shownPath: string): HTMLElement[] {
    const {machine, work} = session;
    const stem = stemOf(work.main);
    const withCartridge = (use: (cartridge: Cartridge) => unknown) => (): void => {
        session.finishBuilding();
        const cartridge = machine.cartridge();
        if (cartridge) use(cartridge);
    };
    return [
        choice(
            'Save as web page',
            'One small file that plays your game, to publish anywhere',
            withCartridge(async (cartridge) => {
                const title = cartridge.title || work.name;
                download(`${stem}.html`, await webPageFor(cartridge, title, work.options));
                if (cartridge.needsFirmware) {
                    complain(
                        'This cartridge needs Mattel’s firmware, which a saved page never holds.',
                    );
                }
            }),
        ),
        choice(`${stem}.rom`, 'For emulators and flash cartridges', () => {
            session.finishBuilding();
            download(`${stem}.rom`, machine.rom() ?? '');
        }),
        choice(
            `${stem}.bin and ${stem}.cfg`,
            'The same as two files, which can also hold pages',
            withCartridge(({bin, cfg}) => {
                download(`${stem}.bin`, bin);
                download(`${stem}.cfg`, cfg);
            }),
        ),
        choice(nameOf(shownPath), 'The file that is showing, as it stands', () =>
            download(nameOf(shownPath), work.files.get(shownPath) ?? ''),
        ),
    ];
}

export function attachSharing(session: Session, shownPath: () => string): void {
    attachLink(session);
    attachDialog('download', () =>
        byId('downloads').replaceChildren(
            ...downloads(session, shownPath()).map((button) => make('li', {}, button)),
        ),
    );
}
