// What instructions mean. The build takes this from docs/instructions.md.

export interface Entry {
    syntax: string;
    effect: string;
    /** Those that it writes, or "". */
    flags: string;
    /** By the data sheet. */
    cycles: string;
}

/** By mnemonic, in upper case. */
export type Reference = Map<string, Entry>;
