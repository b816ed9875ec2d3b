import type { Dictionary } from '../types.js';

/** What a `Map` and an object have in common. */
export interface Table<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** Past this many keys V8 renumbers them all at each new one, and the program seems to hang. */
const MAX_KEYS = 8_000_000;

/** Fills an object with no prototype. It takes any key, as indexing does, which the casts allow. */
export class ObjectTable<K, V> implements Table<K, V> {
  readonly #entries = Object.create(null) as Record<PropertyKey, V>;
  readonly object = this.#entries as Dictionary<K, V>;
  #size = 0;

  has(key: K): boolean {
    return (key as PropertyKey) in this.#entries;
  }

  get(key: K): V | undefined {
    return this.#entries[key as PropertyKey];
  }

  set(key: K, value: V): void {
    if (!this.has(key)) this.#size++;
    if (this.#size > MAX_KEYS) throw new RangeError('Too many keys for an object: use a Map');
    this.#entries[key as PropertyKey] = value;
  }
}
