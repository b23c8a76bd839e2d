// The files of the open work: their tabs, the editor, and the list of problems.
import {EditorState, type Extension, type Line} from '@codemirror/state';
import {byId, make, setText} from '../base/dom';
import {nameOf} from '../base/paths';
import type {SourceLine} from '../core/debugger';
import type {Problem} from '../core/machine';
import {Editor} from '../editor/editor';
import {explain} from '../editor/explain';
import {assemblyLanguage, operationOf} from '../editor/language';
import type {Reference} from '../editor/reference';
import {onTabChosen, selectTab} from '../panels/tabs';
import {isSave} from '../play/saves';
import {isBasic, isImage} from '../project/recognise';
import type {Session} from './session';

function summary(problems: Problem[]): string {
    const count = (severity: string): string[] => {
        const number = problems.filter((problem) => problem.severity === severity).length;
        return number === 0 ? [] : [`${number} ${severity}${number === 1 ? '' : 's'}`];
    };
    return [...count('error'), ...count('warning')].join(', ') || 'No errors';
}

export class SourcePane {
    private readonly editor: Editor;
    private readonly language: Extension;
    private path = '';
    private here?: SourceLine;

    constructor(
        private readonly session: Session,
        private readonly reference: Reference,
    ) {
        this.language = assemblyLanguage(reference);
        this.editor = new Editor(byId('editor'), {
            edited: (text, newLine) => {
                session.edit(this.path, text, newLine);
                // The editor may not be changed from within its own update.
                queueMicrotask(() => this.mark(undefined));
            },
            moved: (line) => this.explainLine(line),
            toggleBreakpoint: (line) => session.toggleBreakpoint({path: this.path, line}),
            explain: (word, line) => this.explain(word, line),
        });
        onTabChosen(byId('file-tabs'), (path) => this.show(path));
    }

    get shownPath(): string {
        return this.path;
    }

    startAfresh(): void {
        this.editor.forgetFiles();
        this.listFiles();
        this.show(this.session.work.main);
    }

    listFiles(): void {
        const {main, files} = this.session.work;
        const others = [...files.keys()].filter((path) => path !== main && !isSave(path)).sort();
        byId('file-tabs').replaceChildren(
            ...[main, ...others].map((path) => {
                const tab = make('button', {role: 'tab', title: path}, nameOf(path));
                tab.dataset.name = path;
                return tab;
            }),
        );
        selectTab(byId('file-tabs'), this.path);
    }

    show(path: string): void {
        const text = isImage(path) ? undefined : this.session.machine.decode(path);
        this.path = path;
        selectTab(byId('file-tabs'), path);
        byId('editor').hidden = text === undefined;
        byId('not-text').hidden = text !== undefined;
        byId('disassemble').hidden = path !== this.session.work.main;
        setText(byId('not-text-name'), nameOf(path));
        setText(byId('not-text-kind'), isImage(path) ? 'A cartridge image' : 'Not text');
        // BASIC is shown for stepping through, but there is no compiler here to take an edit.
        this.editor.show(
            path,
            text ?? '',
            isBasic(path) ? EditorState.readOnly.of(true) : this.language,
        );
        this.showProblems();
        this.mark(this.here);
    }

    showProblems(): void {
        const {problems, isCurrent} = this.session;
        this.editor.showProblems(problems.filter(({path, line}) => path === this.path && line > 0));
        byId('problems').replaceChildren(...problems.map((problem) => this.entryFor(problem)));
        setText(byId('verdict'), summary(problems));
        byId('verdict').classList.toggle('failed', !isCurrent);
        this.explainLine(this.editor.cursorLine);
    }

    mark(here: SourceLine | undefined): void {
        this.here = here;
        this.editor.mark({
            breakpoints: this.session.work.breakpoints
                .filter(({path}) => path === this.path)
                .map(({line}) => line),
            here: here?.path === this.path ? here.line : undefined,
        });
    }

    reveal({path, line}: SourceLine, column?: number): void {
        if (!this.session.work.files.has(path)) return;
        if (path !== this.path) this.show(path);
        this.editor.reveal(line, column);
    }

    focus(): void {
        this.editor.focus();
    }

    toggleBreakpointAtCursor(): void {
        this.session.toggleBreakpoint({path: this.path, line: this.editor.cursorLine.number});
    }

    private explain(word: string, line: number): HTMLElement | undefined {
        const {machine, isCurrent} = this.session;
        if (isBasic(this.path)) return undefined;
        return explain(
            word,
            {path: this.path, line},
            this.reference,
            isCurrent ? machine : undefined,
        );
    }

    /** What hovering tells, for those who use no pointer. */
    private explainLine({text, number}: Line): void {
        const operation = operationOf(text);
        const found = this.reference.has(operation) ? this.explain(operation, number) : undefined;
        byId('line-meaning').replaceChildren(found ?? '');
    }

    private entryFor(problem: Problem): HTMLElement {
        const {severity, path, line, column, message, report} = problem;
        const place = line > 0 ? [make('code', {}, `${nameOf(path)}:${line}`)] : [];
        const button = make('button', {className: severity, title: report}, ...place, message);
        button.addEventListener('click', () => {
            this.reveal(problem, column);
            this.focus();
        });
        return make('li', {}, button);
    }
}
