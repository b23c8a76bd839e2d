// The keyboard works the controllers while the screen has the focus.
import type {Core} from '../core/core';

const NAMES: Partial<Record<string, string>> = {
    Equal: 'equals',
    Quote: 'apostrophe',
    Backquote: 'grave',
    NumpadDecimal: 'kp-period',
    BracketLeft: 'left-bracket',
    BracketRight: 'right-bracket',
    ControlLeft: 'left-ctrl',
    ControlRight: 'right-ctrl',
    ShiftLeft: 'left-shift',
    ShiftRight: 'right-shift',
    AltLeft: 'left-alt',
    AltRight: 'right-alt',
};

/** From a browser's name for the place of a key to that of src/player/keys.h. */
function nameOf(code: string): string {
    return NAMES[code] ?? code.replace(/^(Key|Digit|Arrow)/, '').replace(/^Numpad/, 'kp-');
}

export function attachKeyboard(screen: HTMLElement, core: Core): void {
    const held = new Set<string>();
    const release = (code: string): void => {
        if (held.delete(code)) core.call('key', nameOf(code), false, '');
    };
    screen.addEventListener('keydown', (event) => {
        const isShortcut =
            event.metaKey ||
            (event.ctrlKey && !event.code.startsWith('Control') && !held.has('ControlRight'));
        if (isShortcut || event.code === 'Tab') return;
        held.add(event.code);
        const text = event.key.length === 1 ? event.key : '';
        if (core.call('key', nameOf(event.code), true, text).length > 0) event.preventDefault();
    });
    screen.addEventListener('keyup', (event) => release(event.code));
    screen.addEventListener('blur', () => held.forEach(release));
}
