// The controller on the screen: a disc, and buttons that are held while they are touched.
import {byId} from '../base/dom';
import type {Core} from '../core/core';

/** Calls `change` as a pointer goes down on the target and moves, and with nothing when it lifts. */
function follow(target: HTMLElement, change: (event?: PointerEvent) => void): void {
    target.addEventListener('pointerdown', (event) => {
        target.setPointerCapture(event.pointerId);
        change(event);
    });
    target.addEventListener('pointermove', (event) => {
        if (target.hasPointerCapture(event.pointerId)) change(event);
    });
    for (const type of ['pointerup', 'pointercancel'])
        target.addEventListener(type, () => change());
    target.addEventListener('contextmenu', (event) => event.preventDefault());
}

function followKeys(button: HTMLElement, change: (down: boolean) => void): void {
    button.addEventListener('keydown', ({key}) => {
        if (key === ' ' || key === 'Enter') change(true);
    });
    for (const type of ['keyup', 'blur']) button.addEventListener(type, () => change(false));
}

/** A button's data-hold is the word for what it holds. */
export function attachTouch(core: Core): void {
    const held = new Set<string>();
    let tilt = {x: 0, y: 0};
    const report = (): void => {
        core.call('touch', [...held].join(' '), tilt.x, tilt.y);
    };

    for (const button of document.querySelectorAll<HTMLElement>('[data-hold]')) {
        const hold = (down: boolean): void => {
            held[down ? 'add' : 'delete'](button.dataset.hold ?? '');
            button.classList.toggle('held', down);
            report();
        };
        follow(button, (event) => hold(event !== undefined));
        followKeys(button, hold);
    }

    const disc = byId('disc');
    follow(disc, (event) => {
        const {left, top, width, height} = disc.getBoundingClientRect();
        const x = event ? (2 * (event.clientX - left)) / width - 1 : 0;
        const y = event ? (2 * (event.clientY - top)) / height - 1 : 0;
        const reach = Math.max(1, Math.hypot(x, y));
        tilt = {x: x / reach, y: y / reach};
        disc.style.setProperty('--x', String(tilt.x));
        disc.style.setProperty('--y', String(tilt.y));
        report();
    });
}
