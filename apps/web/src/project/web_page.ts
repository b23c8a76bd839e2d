// A page that plays one cartridge. It is made from the cartridge's image alone, so neither source
// nor firmware can get into it.
import {fromUtf8} from '../base/bytes';
import {embeddedBytes} from '../base/embedded';
import type {Cartridge} from '../core/debugger';
import {packProject} from './project';

export async function webPageFor(
    cartridge: Cartridge,
    name: string,
    options: string[],
): Promise<string> {
    const page = new DOMParser().parseFromString(
        fromUtf8(await embeddedBytes('player')),
        'text/html',
    );
    const files = new Map([
        ['game.bin', cartridge.bin],
        ['game.cfg', cartridge.cfg],
    ]);
    const packed = await packProject({name, main: 'game.bin', files, options});
    page.title = name;
    page.getElementById('data-cartridge')?.append(packed);
    return `<!doctype html>\n${page.documentElement.outerHTML}`;
}
