// The work that is open, and the program that is built from it.
import {type Files, toUtf8} from '../base/bytes';
import {download} from '../base/dom';
import {complain, Refusal} from '../base/notices';
import {nameOf} from '../base/paths';
import type {Debugger, SourceLine} from '../core/debugger';
import type {Problem} from '../core/machine';
import {isSave, keepSave, loadSaves} from '../play/saves';
import type {Firmware} from '../project/firmware';
import {isAssembly} from '../project/recognise';
import {keep, rememberAsOpen, type Work} from '../project/work';

const TYPING_PAUSE_MILLISECONDS = 300;

/** Another work is open; it was built again; or the machine or the breakpoints have changed. */
export type Change = 'opened' | 'built' | 'moved';

export class Session {
    problems: Problem[] = [];
    /** Whether the machine runs the files as they now are. */
    isCurrent = false;
    onChange: (change: Change) => void = () => undefined;

    private saves: Files = new Map();
    private timer?: number;

    /** Nothing runs until `open` is called. */
    constructor(
        readonly machine: Debugger,
        readonly firmware: Firmware,
        public work: Work,
    ) {
        machine.core.onNote = complain;
        machine.core.disk.onWritten = (path, content) => {
            if (isSave(path)) {
                this.saves.set(path, content);
                keepSave(this.work.name, path, content);
            } else {
                download(nameOf(path), content);
            }
        };
    }

    /** If its main file cannot be used at all, this throws and all stays as it was. With `anyway`,
     * that is listed among the problems instead. */
    async open(work: Work, anyway = false): Promise<void> {
        this.machine.saveFlash();
        const saves = await loadSaves(work.name);
        const before = {work: this.work, saves: this.saves};
        Object.assign(this, {work, saves});
        try {
            this.start(anyway);
        } catch (cause) {
            Object.assign(this, before);
            this.mount();
            throw cause;
        }
        if (!this.isCurrent) this.machine.close();
        rememberAsOpen(work);
        this.onChange('opened');
    }

    /** Flash saves are kept by name, so they are copied, unless the new name has its own. */
    async rename(name: string): Promise<void> {
        this.machine.saveFlash();
        const theirs = await loadSaves(name);
        for (const [path, content] of this.saves) {
            if (!theirs.has(path)) keepSave(name, path, content);
        }
        this.work.name = name;
    }

    build(): void {
        this.machine.saveFlash();
        this.start(true);
        this.onChange('built');
    }

    /** For whatever needs the program to be up to date. Throws if it cannot be. */
    finishBuilding(): void {
        if (this.timer !== undefined) this.build();
        if (!this.isCurrent) throw new Refusal('The program has errors. Mend those first.');
    }

    /** Stores a change to the work, and builds it once the changes pause. */
    changed(): void {
        keep(this.work);
        this.isCurrent = false;
        clearTimeout(this.timer);
        this.timer = window.setTimeout(() => this.build(), TYPING_PAUSE_MILLISECONDS);
    }

    edit(path: string, text: string, newLine = (line: number) => line): void {
        this.work.files.set(path, toUtf8(text));
        this.mount();
        for (const point of this.work.breakpoints) {
            if (point.path === path) point.line = newLine(point.line);
        }
        this.changed();
    }

    command(line: string): void {
        if (this.timer !== undefined) this.build();
        this.machine.command(line);
        this.readBreakpoints();
        this.onChange('moved');
    }

    toggleBreakpoint({path, line}: SourceLine): void {
        const {breakpoints} = this.work;
        const others = breakpoints.filter((point) => point.path !== path || point.line !== line);
        const added = others.length === breakpoints.length && {path, line, condition: ''};
        if (!this.isCurrent) this.work.breakpoints = added ? [...others, added] : others;
        else if (added) this.machine.addBreakpoint(added);
        else this.machine.removeBreakpoints({path, line});
        this.readBreakpoints();
        this.onChange('moved');
    }

    /** The debugger has the last word on them, while it runs this source. */
    private readBreakpoints(): void {
        if (!this.isCurrent) return;
        const before = JSON.stringify(this.work.breakpoints);
        this.work.breakpoints = this.machine.breakpoints();
        if (this.work.changed > 0 && JSON.stringify(this.work.breakpoints) !== before)
            keep(this.work);
    }

    private mount(): void {
        this.machine.core.disk.files = new Map([
            ...this.work.files,
            ...this.saves,
            ...this.firmware.files,
        ]);
    }

    /** What is said of the whole program goes among the problems, with no line. */
    private load(anyway: boolean): Problem[] {
        const {main, options} = this.work;
        const remarks: Problem[] = [];
        const remark = (severity: Problem['severity'], message: string): void => {
            remarks.push({severity, message, report: message, path: main, line: 0, column: 0});
        };
        this.machine.core.onNote = (text) => remark('info', text);
        try {
            return [...this.machine.open(main, options), ...remarks];
        } catch (cause) {
            const canBeEdited = isAssembly(main) && this.machine.decode(main) !== undefined;
            if (!(cause instanceof Refusal && (anyway || canBeEdited))) throw cause;
            remark('error', cause.message);
            return remarks;
        } finally {
            this.machine.core.onNote = complain;
        }
    }

    private start(anyway: boolean): void {
        this.mount();
        this.problems = this.load(anyway);
        clearTimeout(this.timer);
        this.timer = undefined;
        this.isCurrent = !this.problems.some(({severity}) => severity === 'error');
        if (!this.isCurrent) return;
        for (const point of this.work.breakpoints) this.machine.addBreakpoint(point);
        this.readBreakpoints();
        this.machine.command('run');
    }
}
