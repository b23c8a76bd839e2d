// Rows of tabs. Tab reaches the selected one, and the arrow keys choose another.

const STEPS: Partial<Record<string, number>> = {ArrowLeft: -1, ArrowRight: 1};

function tabsOf(list: HTMLElement): HTMLElement[] {
    return [...list.querySelectorAll<HTMLElement>('[role=tab]')];
}

/** Each tab has its name in data-name. */
export function onTabChosen(list: HTMLElement, chosen: (name: string) => void): void {
    list.addEventListener('click', ({target}) => {
        const name = (target as Element).closest<HTMLElement>('[role=tab]')?.dataset.name;
        if (name !== undefined) chosen(name);
    });
    list.addEventListener('keydown', (event) => {
        const step = STEPS[event.key];
        if (!step) return;
        const tabs = tabsOf(list);
        const next = tabs.at((tabs.indexOf(event.target as HTMLElement) + step) % tabs.length);
        event.preventDefault();
        next?.focus();
        next?.click();
    });
}

export function selectTab(list: HTMLElement, name: string): void {
    for (const tab of tabsOf(list)) {
        const selected = tab.dataset.name === name;
        tab.ariaSelected = String(selected);
        tab.tabIndex = selected ? 0 : -1;
        const left = tab.offsetLeft - list.offsetLeft;
        const hidden =
            left < list.scrollLeft || left + tab.offsetWidth > list.scrollLeft + list.clientWidth;
        if (selected && hidden) list.scrollLeft = left;
    }
}
