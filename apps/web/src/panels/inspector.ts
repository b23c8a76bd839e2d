// The panels beside the screen, of which one shows at a time.
import {byId, find} from '../base/dom';
import {makeSwitch} from '../base/switch';
import type {Debugger, State} from '../core/debugger';
import {draw} from '../play/screen';
import {ConsolePanel} from './console';
import {MemoryPanel} from './memory';
import {ProcessorPanel} from './processor';
import {onTabChosen, selectTab} from './tabs';
import {showTerminalText} from './terminal_text';

/** Numbers that change any faster cannot be read. */
const REFRESH_MILLISECONDS = 120;

export class Inspector {
    readonly console: ConsolePanel;
    private readonly updaters: Record<string, (state: State, running: boolean) => void>;
    private shown = 'processor';
    private running = false;
    private refreshed = 0;

    constructor(
        private readonly machine: Debugger,
        run: (line: string) => void,
    ) {
        const processor = new ProcessorPanel(machine);
        const memory = new MemoryPanel(machine);
        this.console = new ConsolePanel(machine, run);
        this.updaters = {
            processor: (state, running) => processor.update(state, running),
            memory: (state) => memory.update(state.cycle),
            graphics() {
                const sheet = machine.graphics();
                byId('graphics-sheet').hidden = !sheet;
                draw(find('graphics-sheet', HTMLCanvasElement), sheet);
                showTerminalText(byId('sprites'), machine.ask('info sprites'));
            },
            console: () => undefined,
        };
        onTabChosen(byId('panel-tabs'), (name) => this.show(name));
        makeSwitch('wide-panels', false, (on) => document.body.classList.toggle('wide-panels', on));
        this.show(this.shown);
    }

    show(name: string): void {
        this.shown = name;
        selectTab(byId('panel-tabs'), name);
        for (const panel of Object.keys(this.updaters))
            byId(`${panel}-panel`).hidden = panel !== name;
        this.console.scrollToEnd();
        this.refresh(this.machine.state());
    }

    update(state: State | undefined, running: boolean): void {
        this.running = running;
        this.console.print(this.machine.takeOutput());
        if (!running || performance.now() > this.refreshed + REFRESH_MILLISECONDS)
            this.refresh(state);
    }

    private refresh(state: State | undefined): void {
        this.refreshed = performance.now();
        byId('inspector').classList.toggle('empty', !state);
        if (state) this.updaters[this.shown]?.(state, this.running);
    }
}
