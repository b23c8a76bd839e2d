// What the browser keeps between visits. Users' work is in it, so its shape may only grow.
import {complain} from './notices';

const SHELVES = ['projects', 'saves', 'firmware'] as const;
type ShelfName = (typeof SHELVES)[number];

let database: Promise<IDBDatabase> | undefined;

function outcome<Result>(request: IDBRequest<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error ?? new Error('no storage'));
    });
}

async function begin(name: ShelfName, mode: IDBTransactionMode): Promise<IDBObjectStore> {
    if (!database) {
        const request = indexedDB.open('cp1610', 1);
        request.onupgradeneeded = () => {
            for (const shelf of SHELVES) request.result.createObjectStore(shelf);
        };
        database = outcome(request);
    }
    return (await database).transaction(name, mode).objectStore(name);
}

/** Values by key. Where the browser keeps nothing, a shelf is empty and writing complains. */
export class Shelf<Value> {
    constructor(private readonly name: ShelfName) {}

    /** Those whose keys begin with `prefix`, by the rest of the key. */
    async read(prefix = ''): Promise<Map<string, Value>> {
        try {
            const store = await begin(this.name, 'readonly');
            const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
            const [keys, values] = await Promise.all([
                outcome(store.getAllKeys(range)),
                outcome(store.getAll(range)),
            ]);
            return new Map(
                keys.map((key, i) => [(key as string).slice(prefix.length), values[i] as Value]),
            );
        } catch {
            return new Map();
        }
    }

    put(key: string, value: Value): Promise<void> {
        return this.change((store) => store.put(value, key));
    }

    /** Stores what `decide` makes of the present value, with no other tab coming between. */
    revise(key: string, decide: (stored?: Value) => [key: string, value: Value]): Promise<void> {
        return this.change((store) => {
            const request = store.get(key);
            request.onsuccess = () => {
                const [chosen, value] = decide(request.result as Value | undefined);
                store.put(value, chosen);
            };
        });
    }

    remove(key: string): Promise<void> {
        return this.change((store) => store.delete(key));
    }

    private async change(work: (store: IDBObjectStore) => void): Promise<void> {
        try {
            const store = await begin(this.name, 'readwrite');
            work(store);
            await new Promise((resolve, reject) => {
                store.transaction.oncomplete = resolve;
                store.transaction.onabort = reject;
            });
        } catch {
            complain(
                'This browser’s storage is full or turned off, so what you do here will ' +
                    'not survive a reload.',
            );
        }
    }
}

/** A small choice, such as the theme. A tab keeps its own, and a new tab takes the latest. */
export function preference(name: string): string | undefined {
    try {
        const key = `cp1610.${name}`;
        return sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? undefined;
    } catch {
        return undefined;
    }
}

export function prefer(name: string, value: string): void {
    try {
        for (const area of [sessionStorage, localStorage]) area.setItem(`cp1610.${name}`, value);
    } catch {
        // Losing a preference is not worth a message.
    }
}
