// The text editor: CodeMirror, with one state for each file so that each keeps its own undo.
import {
    defaultKeymap,
    history,
    historyKeymap,
    indentLess,
    indentMore,
    insertNewlineKeepIndent,
} from '@codemirror/commands';
import {forceParsing, indentUnit} from '@codemirror/language';
import {lintGutter, setDiagnostics} from '@codemirror/lint';
import {searchKeymap} from '@codemirror/search';
import {countColumn, EditorState, type Extension, type Line} from '@codemirror/state';
import {
    drawSelection,
    EditorView,
    highlightActiveLine,
    highlightSpecialChars,
    hoverTooltip,
    keymap,
    type Tooltip,
    type ViewUpdate,
} from '@codemirror/view';
import type {Problem} from '../core/machine';
import {NAME} from './language';
import {margin, type Marks, setMarks} from './margin';

const INDENT = 4;
const TAB_SIZE = 8;
const SCREENFUL = 5000;

export interface EditorEvents {
    /** `newLine` gives the number that a line from before the edit has now. */
    edited(text: string, newLine: (line: number) => number): void;
    moved(line: Line): void;
    toggleBreakpoint(line: number): void;
    explain(word: string, line: number): HTMLElement | undefined;
}

/** Assembly is written in columns, so Tab goes to the next one. */
function tabToColumn(view: EditorView): boolean {
    const {
        doc,
        selection: {main},
        readOnly,
    } = view.state;
    if (readOnly || !main.empty) return indentMore(view);
    const column = countColumn(doc.sliceString(doc.lineAt(main.head).from, main.head), TAB_SIZE);
    view.dispatch(view.state.replaceSelection(' '.repeat(INDENT - (column % INDENT))));
    return true;
}

export class Editor {
    private readonly view: EditorView;
    private readonly states = new Map<string, EditorState>();
    private path?: string;
    private shownMarks = '';

    constructor(
        parent: HTMLElement,
        private readonly events: EditorEvents,
    ) {
        this.view = new EditorView({parent});
    }

    get cursorLine(): Line {
        return this.view.state.doc.lineAt(this.view.state.selection.main.head);
    }

    /** `text` and `extras` are used only the first time that a path is shown. */
    show(path: string, text: string, extras: Extension): void {
        if (this.path !== undefined) this.states.set(this.path, this.view.state);
        this.path = path;
        this.shownMarks = '';
        this.view.setState(
            this.states.get(path) ??
                EditorState.create({doc: text, extensions: [this.extensions(), extras]}),
        );
        this.view.dispatch({scrollIntoView: true});
    }

    forgetFiles(): void {
        this.states.clear();
        this.path = undefined;
    }

    mark(marks: Marks): void {
        if (JSON.stringify(marks) === this.shownMarks) return;
        this.shownMarks = JSON.stringify(marks);
        this.view.dispatch({effects: setMarks.of(marks)});
    }

    showProblems(problems: Problem[]): void {
        this.view.dispatch(
            setDiagnostics(
                this.view.state,
                problems.map((problem) => {
                    const from = this.position(problem.line, problem.column);
                    const rest = this.view.state.sliceDoc(
                        from,
                        this.view.state.doc.lineAt(from).to,
                    );
                    const to = from + (/^[^\s,;]*/.exec(rest)?.[0].length ?? 0);
                    return {from, to, severity: problem.severity, message: problem.message};
                }),
            ),
        );
    }

    /** Puts the cursor there, and brings it into view without scrolling the page. */
    reveal(line: number, column = 1): void {
        const anchor = this.position(line, column);
        this.view.dispatch({selection: {anchor}});
        forceParsing(this.view, Math.min(anchor + SCREENFUL, this.view.state.doc.length));
        if (column <= 1) this.view.scrollDOM.scrollLeft = 0;
        const {top, bottom} = this.view.lineBlockAt(anchor);
        const {scrollTop, clientHeight} = this.view.scrollDOM;
        if (top < scrollTop || bottom > scrollTop + clientHeight - 2 * (bottom - top)) {
            this.view.scrollDOM.scrollTop = top - clientHeight / 2;
        }
    }

    focus(): void {
        this.view.focus();
    }

    private position(line: number, column: number): number {
        const {doc} = this.view.state;
        const {from, text} = doc.line(Math.max(1, Math.min(line, doc.lines)));
        return (
            from +
            Array.from(text)
                .slice(0, Math.max(0, column - 1))
                .join('').length
        );
    }

    private onUpdate({docChanged, selectionSet, changes, startState, state}: ViewUpdate): void {
        if (docChanged) {
            this.events.edited(state.doc.toString(), (number) => {
                const {from, text} = startState.doc.line(Math.min(number, startState.doc.lines));
                const firstWord = from + Math.max(0, text.search(/\S/));
                return state.doc.lineAt(changes.mapPos(firstWord, 1)).number;
            });
        }
        if (docChanged || selectionSet) this.events.moved(this.cursorLine);
    }

    private tooltipAt(position: number): Tooltip | null {
        const line = this.view.state.doc.lineAt(position);
        for (const {0: word, index} of line.text
            .replace(/;.*/, '')
            .matchAll(new RegExp(NAME, 'g'))) {
            const [pos, end] = [line.from + index, line.from + index + word.length];
            const dom =
                pos <= position && position <= end && this.events.explain(word, line.number);
            if (dom) return {pos, end, above: true, create: () => ({dom})};
        }
        return null;
    }

    private extensions(): Extension {
        return [
            margin((line) => this.events.toggleBreakpoint(line)),
            lintGutter(),
            history(),
            drawSelection(),
            highlightActiveLine(),
            highlightSpecialChars(),
            hoverTooltip((_view, position) => this.tooltipAt(position), {hideOnChange: true}),
            indentUnit.of(' '.repeat(INDENT)),
            keymap.of([
                {key: 'Tab', run: tabToColumn, shift: indentLess},
                {key: 'Enter', run: insertNewlineKeepIndent},
                ...defaultKeymap,
                ...historyKeymap,
                ...searchKeymap,
            ]),
            EditorState.tabSize.of(TAB_SIZE),
            EditorView.contentAttributes.of({
                'aria-label': 'Source. To leave the editor, press Escape and then Tab.',
            }),
            EditorView.updateListener.of((update) => this.onUpdate(update)),
        ];
    }
}
