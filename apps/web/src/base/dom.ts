// Finding and making elements. Text only ever enters the page as text.

export function find<Kind extends Element>(id: string, kind: new () => Kind): Kind {
    const found = document.getElementById(id);
    if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
    return found;
}

export function byId(id: string): HTMLElement {
    return find(id, HTMLElement);
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Partial<HTMLElementTagNameMap[Tag]> = {},
    ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
}

export function onClick(id: string, action: () => void): void {
    byId(id).addEventListener('click', action);
}

/** Leaves equal text alone, so that a selection survives and nothing is announced twice. */
export function setText(target: Element, text: string): void {
    if (target.textContent !== text) target.textContent = text;
}

export function download(name: string, content: BlobPart): void {
    const href = URL.createObjectURL(new Blob([content], {type: 'application/octet-stream'}));
    make('a', {href, download: name}).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
