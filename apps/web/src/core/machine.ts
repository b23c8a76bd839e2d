// A program being played. Both pages have this much: see apps/web/wasm/play.h.
import {resolve} from '../base/paths';
import type {Core} from './core';

export interface Problem {
    severity: 'error' | 'warning' | 'info';
    path: string;
    line: number;
    column: number;
    message: string;
    /** With the place, the source line and what led there. */
    report: string;
}

export interface View {
    running: number;
    frames: number;
    caption: string;
    /** The bare machine has none. */
    picture?: ImageData;
}

export class Machine {
    constructor(readonly core: Core) {}

    /** Starts a program, unless there are errors among its problems. Throws for a bad file. Until
     * a new program starts, the old one goes on. `options` are flags of the command line. */
    open(path: string, options: string[]): Problem[] {
        return this.core
            .call<Problem>('open', path, options.join(' '))
            .map((problem) => ({...problem, path: resolve(problem.path)}));
    }

    /** Runs the frames that are due. False if there is nothing new to show. */
    tick(): boolean {
        return this.core.call('tick').length > 0;
    }

    /** Undefined while there is no program. */
    view(): View | undefined {
        return this.core.call<View>('view')[0];
    }

    setRunning(running: boolean): void {
        this.core.call('set_running', running);
    }

    reset(): void {
        this.core.call('reset');
    }

    saveFlash(): void {
        this.core.call('save_flash');
    }
}
