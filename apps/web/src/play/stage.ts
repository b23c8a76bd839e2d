// The screen with its controls, and the loop that keeps the machine going. See page/screen.html.
import {byId, find, onClick, setText} from '../base/dom';
import {makeSwitch} from '../base/switch';
import type {Machine, View} from '../core/machine';
import {attachKeyboard} from './keyboard';
import {Pads} from './pads';
import {draw} from './screen';
import {Speaker} from './speaker';
import {attachTouch} from './touch';

export class Stage {
    /** Called whenever the machine has been shown. */
    onShown: (view: View | undefined) => void = () => undefined;

    private running = false;

    constructor(private readonly machine: Machine) {
        const speaker = (machine.core.listener = new Speaker());
        attachKeyboard(byId('screen'), machine.core);
        attachTouch(machine.core);
        makeSwitch('mute', false, (on) => (speaker.muted = on));
        makeSwitch(
            'show-controller',
            matchMedia('(pointer: coarse)').matches,
            (on) => (byId('controller').hidden = !on),
        );
        onClick('run', () => this.toggleRunning());
        onClick('reset', () => {
            machine.reset();
            this.show();
        });
        byId('full-screen').hidden = !document.fullscreenEnabled;
        onClick('full-screen', () => {
            void (document.fullscreenElement
                ? document.exitFullscreen()
                : byId('stage').requestFullscreen());
            this.focus();
        });
        // A click on a button leaves the keyboard with the game, or with the editor.
        byId('stage').addEventListener('mousedown', (event) => {
            if ((event.target as Element).closest('button')) event.preventDefault();
        });
        document.addEventListener('visibilitychange', () => machine.saveFlash());
        this.keepGoing(new Pads(machine.core));
    }

    focus(): void {
        byId('screen').focus({preventScroll: true});
    }

    toggleRunning(): void {
        this.machine.setRunning(!this.running);
        this.show();
    }

    show(): void {
        const view = this.machine.view();
        const canvas = find('picture', HTMLCanvasElement);
        this.running = Boolean(view?.running);
        draw(canvas, view?.picture);
        canvas.dataset.frame = String(view?.frames ?? '');
        byId('stage').classList.toggle('running', this.running);
        byId('stage').classList.toggle('lit', view?.picture !== undefined);
        setText(byId('run-label'), this.running ? 'Pause' : 'Run');
        setText(byId('caption'), view?.caption ?? '');
        setText(
            byId('blank'),
            !view
                ? 'Nothing is running.'
                : 'This program has no cartridge header, so it runs on the bare CPU, with no screen.',
        );
        this.onShown(view);
    }

    private keepGoing(pads: Pads): void {
        requestAnimationFrame(() => {
            pads.read();
            if (this.machine.tick()) this.show();
            this.keepGoing(pads);
        });
    }
}
