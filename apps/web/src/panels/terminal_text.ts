// The debugger's output, which has a terminal's colours (src/report/sink.c), as elements.
import {make} from '../base/dom';

const ESCAPE = '\u001b[';
const CLASSES: Partial<Record<string, string>> = {
    '1': 'bold',
    '2': 'dim',
    '1;31': 'red',
    '32': 'green',
    '33': 'yellow',
    '36': 'cyan',
};

export function terminalText(output: string): (Node | string)[] {
    const [plain = '', ...styled] = output.split(ESCAPE);
    return [
        plain,
        ...styled.map((piece) => {
            const className = CLASSES[piece.slice(0, piece.indexOf('m'))];
            const text = piece.slice(piece.indexOf('m') + 1);
            return className ? make('span', {className}, text) : text;
        }),
    ];
}

const shown = new WeakMap<HTMLElement, string>();

/** Leaves equal text alone, so that a selection survives. */
export function showTerminalText(target: HTMLElement, output: string): void {
    if (shown.get(target) !== output) target.replaceChildren(...terminalText(output));
    shown.set(target, output);
}
