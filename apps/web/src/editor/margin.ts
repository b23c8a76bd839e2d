// Breakpoints in the margin, and the line at which the machine stands.
import {type Extension, RangeSet, StateEffect, StateField, type Text} from '@codemirror/state';
import {Decoration, EditorView, gutter, GutterMarker, lineNumbers} from '@codemirror/view';

/** By line number. */
export interface Marks {
    breakpoints: number[];
    here?: number;
}

export const setMarks = StateEffect.define<Marks>();

const marks = StateField.define<Marks>({
    create: () => ({breakpoints: []}),
    update: (before, {effects}) =>
        effects.findLast((effect) => effect.is(setMarks))?.value ?? before,
});

class Dot extends GutterMarker {
    override elementClass = 'breakpoint';
}

const dot = new Dot();
const hereLine = Decoration.line({class: 'here'});

function starts(text: Text, lines: (number | undefined)[]): number[] {
    return [...new Set(lines)].flatMap((line) =>
        line && line <= text.lines ? text.line(line).from : [],
    );
}

export function margin(toggle: (line: number) => void): Extension {
    const domEventHandlers = {
        click(view: EditorView, {from}: {from: number}): boolean {
            toggle(view.state.doc.lineAt(from).number);
            return true;
        },
    };
    return [
        marks,
        gutter({
            class: 'breakpoints',
            renderEmptyElements: true,
            markers: ({state}) =>
                RangeSet.of(
                    starts(state.doc, state.field(marks).breakpoints).map((at) => dot.range(at)),
                    true,
                ),
            domEventHandlers,
        }),
        lineNumbers({domEventHandlers}),
        EditorView.decorations.compute([marks, 'doc'], (state) =>
            Decoration.set(
                starts(state.doc, [state.field(marks).here]).map((at) => hereLine.range(at)),
            ),
        ),
    ];
}
