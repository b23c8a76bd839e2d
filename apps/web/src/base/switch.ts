// Buttons that stay as the user last left them.
import {byId, onClick} from './dom';
import {prefer, preference} from './storage';

export function makeSwitch(id: string, usual: boolean, apply: (on: boolean) => void): void {
    const set = (on: boolean): void => {
        byId(id).ariaPressed = String(on);
        apply(on);
    };
    set((preference(id) ?? String(usual)) === 'true');
    onClick(id, () => {
        const on = byId(id).ariaPressed !== 'true';
        prefer(id, String(on));
        set(on);
    });
}
