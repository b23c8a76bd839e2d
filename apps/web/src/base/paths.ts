// Paths have slashes, and none at either end.

/** Without "." and "..", and with no way above the top. */
export function resolve(path: string): string {
    const names: string[] = [];
    for (const name of path.split('/')) {
        if (name === '..') names.pop();
        else if (name !== '' && name !== '.') names.push(name);
    }
    return names.join('/');
}

export function nameOf(path: string): string {
    return path.slice(path.lastIndexOf('/') + 1);
}

/** The name without its extension. */
export function stemOf(path: string): string {
    return nameOf(path).replace(/(?<=.)\.[^.]*$/, '');
}
