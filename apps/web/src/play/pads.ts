// Game pads, which a browser has to be asked about at every frame.
import type {Core} from '../core/core';

/** The standard layout's buttons in order, by their names in src/player/keys.h. */
const BUTTONS = [
    'a',
    'b',
    'x',
    'y',
    'left-shoulder',
    'right-shoulder',
    'left-trigger',
    'right-trigger',
    'back',
    'start',
    'left-click',
    'right-click',
    'up',
    'down',
    'left',
    'right',
    'guide',
];

export class Pads {
    private count = 0;

    constructor(private readonly core: Core) {}

    /** One that has been unplugged is read once more, as holding nothing. */
    read(): void {
        const pads = Pads.connected();
        for (let player = 0; player < Math.max(pads.length, this.count); player++) {
            const {buttons = [], axes = []} = pads[player] ?? {};
            BUTTONS.forEach((name, i) =>
                this.core.call('pad_button', player, `pad-${name}`, buttons[i]?.pressed ?? false),
            );
            this.core.call('pad_stick', player, false, axes[0] ?? 0, axes[1] ?? 0);
            this.core.call('pad_stick', player, true, axes[2] ?? 0, axes[3] ?? 0);
        }
        this.count = pads.length;
    }

    private static connected(): Gamepad[] {
        try {
            return navigator.getGamepads().filter((pad) => pad !== null);
        } catch {
            return []; // as in a frame that is not allowed them
        }
    }
}
