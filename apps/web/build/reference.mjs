// Reads what each instruction means out of the tables of docs/instructions.md.

/** @typedef {import('../src/editor/reference').Entry} Entry */

/**
 * @param {string} cell
 * @returns {string[]} what it has in backquotes
 */
function quoted(cell) {
    return [...cell.matchAll(/`([^`]+)`/g)].map(([, text = '']) => text);
}

/**
 * @param {string} syntax
 * @returns {string}
 */
function mnemonicOf(syntax) {
    return syntax.replace(/ .*/, '');
}

/**
 * @param {string} cell
 * @returns {string}
 */
function effectOf(cell) {
    return cell.replace(/\[([^\]]+)\]\(.*?\)/g, '$1').replaceAll('`', '')
        .replace(/; the second figure.*/, '')
        .replace(/^(Left|Right),/, (way) => `Shifts ${way.toLowerCase()}`);
}

/**
 * @param {string} condition
 * @returns {string}
 */
function branchOf(condition) {
    if (condition === 'Always' || condition === 'Never') return `${condition} branches`;
    return `Branches if ${effectOf(condition).replace(/^[A-Z][a-z]/, (word) => word.toLowerCase())}`;
}

/**
 * @param {string} markdown
 * @returns {Map<string, Entry>}
 */
export function readReference(markdown) {
    /** @type {Map<string, Entry>} */
    const entries = new Map();
    /** @type {string[]} */
    let heading = [];
    for (const line of markdown.split('\n')) {
        const cells = line.split('|').slice(1, -1).map((cell) => cell.trim());
        const [first = '', second = '', third = '', flags = '', cycles = ''] = cells;
        if (/^[A-Z]/.test(first)) heading = cells;
        quoted(first).forEach((syntax, i) => {
            if (heading[0] === 'Syntax') {
                const effect = heading[2] === 'Effect' ? effectOf(third) : branchOf(third);
                entries.set(mnemonicOf(syntax), {syntax, effect, flags, cycles});
            } else if (heading[0] === 'Spelling') {
                const meaning = quoted(second)[i] ?? quoted(second)[0] ?? '';
                const entry = entries.get(mnemonicOf(meaning));
                if (!entry) throw new Error(`${syntax} is a spelling of nothing that is described`);
                const effect = `The same as ${meaning}. ${entry.effect}`;
                entries.set(mnemonicOf(syntax), {...entry, syntax, effect});
            }
        });
    }
    return entries;
}
