import { waitBriefly } from './brief-wait.js';

export type Listener = (value?: unknown) => void;

/** What every stream but a web stream has. */
export interface Emitter {
  readonly destroyed?: boolean;
  on(event: string | symbol, listener: Listener): unknown;
  removeListener?(event: string | symbol, listener: Listener): unknown;
  destroy?(error?: unknown): unknown;
}

export interface Prepending {
  prependListener(event: string, listener: Listener): unknown;
}

/** Listeners that are removed together. */
export class Listeners {
  #added: [Emitter, string | symbol, Listener][] = [];

  add(emitter: Emitter, event: string | symbol, listener: Listener): void {
    this.#added.push([emitter, event, listener]);
    emitter.on(event, listener);
  }

  /** Unlike `on`, this does not start the flow of a stream for a `data` listener. */
  prepend(emitter: Emitter & Prepending, event: string, listener: Listener): void {
    this.#added.push([emitter, event, listener]);
    emitter.prependListener(event, listener);
  }

  /** @param keepsErrors A further error would end the process if nobody heard it. */
  remove(keepsErrors = false): void {
    const isKept = (event: string | symbol): boolean => keepsErrors && event === 'error';
    for (const [emitter, event, listener] of this.#added)
      if (!isKept(event)) emitter.removeListener?.(event, listener);
    this.#added = this.#added.filter(([, event]) => isKept(event));
  }
}

/** The reader and the writer of one stream may both wait for it, but it gets one brief wait in all. */
const briefWaits = /* @__PURE__ */ new WeakMap<Emitter, Promise<void>>();

async function waitForClose(stream: Emitter, isSure: boolean): Promise<void> {
  const listeners = new Listeners();
  const closed = new Promise((resolve) => listeners.add(stream, 'close', resolve));
  await (isSure ? closed : waitBriefly(closed));
  listeners.remove();
}

/** Resolves when a stream that is being destroyed closes. Unless that is sure to come, it waits only briefly. */
export function nextClose(stream: Emitter, isSure: boolean): Promise<void> {
  if (isSure) return waitForClose(stream, true);
  if (!briefWaits.has(stream)) briefWaits.set(stream, waitForClose(stream, false));
  return briefWaits.get(stream)!;
}

/** Whether `stream` has the method `key` as its library wrote it, in the object that also has `sibling`. */
export function isStockMethod(stream: object | null, key: PropertyKey, sibling: string): boolean {
  if (stream === null) return true;
  if (Object.hasOwn(stream, key)) return Object.hasOwn(stream, sibling);
  return isStockMethod(Object.getPrototypeOf(stream) as object | null, key, sibling);
}
