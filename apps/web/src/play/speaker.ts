// Plays each frame's sound straight after the last. The C code keeps the queue short.
import type {Listener} from '../core/core';

const SAMPLE_RATE = 48000;

export class Speaker implements Listener {
    muted = false;
    private context?: AudioContext;
    /** When the queue runs out, counted in samples so that the pieces join exactly. */
    private end = 0;

    /** A browser allows sound only once the user has done something. */
    constructor() {
        const wake = (): void => {
            this.context ??= new AudioContext({
                sampleRate: SAMPLE_RATE,
                latencyHint: 'interactive',
            });
            if (this.context.state !== 'running') void this.context.resume();
        };
        for (const type of ['pointerup', 'keydown']) addEventListener(type, wake, {capture: true});
    }

    waiting(): number {
        if (this.muted || this.context?.state !== 'running') return -1;
        return Math.max(0, this.end / SAMPLE_RATE - this.context.currentTime);
    }

    queue(samples: Int16Array, rate: number, silenceBefore: number): void {
        if (!this.context) return;
        const buffer = new AudioBuffer({length: samples.length, sampleRate: rate});
        buffer.copyToChannel(
            Float32Array.from(samples, (sample) => sample / 32768),
            0,
        );
        const source = new AudioBufferSourceNode(this.context, {buffer});
        source.connect(this.context.destination);
        const earliest = Math.round((this.context.currentTime + silenceBefore) * SAMPLE_RATE);
        const start = Math.max(this.end, earliest);
        source.start(start / SAMPLE_RATE);
        this.end = start + Math.round(buffer.duration * SAMPLE_RATE);
    }
}
