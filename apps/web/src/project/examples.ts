// The programs of examples/, as the build embeds them.
import {toUtf8} from '../base/bytes';
import {embeddedJson} from '../base/embedded';
import type {Project} from './project';

export interface Example extends Project {
    about: string;
}

interface Embedded {
    name: string;
    about: string;
    main: string;
    files: [path: string, text: string][];
}

export async function loadExamples(): Promise<Example[]> {
    return (await embeddedJson<Embedded[]>('examples')).map((example) => ({
        ...example,
        files: new Map(example.files.map(([path, text]) => [path, toUtf8(text)])),
        options: [],
    }));
}
