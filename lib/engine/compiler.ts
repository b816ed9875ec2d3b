import { DONE, type SyncCursor } from '../protocol/cursor.js';
import { itemOf, Reader } from '../protocol/reader.js';
import { ArrayCursor, EMPTY } from './cursors.js';
import { Kind, SKIP, Status } from './stage.js';
import { abort, interpret, type Loop, runningStages, type SyncStage } from './sync-driver.js';
import { FULL_TANK, tuning } from './tuning.js';

/*
 * Gives a long run its own copy of the loop, so that each callback has a call site of its own for
 * the JIT to inline. The copy handles items only: at an end or a stop it hands back to `interpret`.
 * It is made of the fragments below and integers. Callback text is a cache key and nothing else.
 */

export const MAX_STAGES = 24;
export const MAX_CACHED = 256;
const MAX_KEY_TEXT = 300;

type LoopFactory = (stages: SyncStage[]) => Loop;

/** Least recently used first. */
export const cache = new Map<string, LoopFactory>();
let serial = 0;

const Idle = Status.Idle;
const Running = Status.Running;

const readCursor = (cursor: string): string =>
  `v = (reading = ${cursor}).read(); reading = undefined;`;

function readSource(source: SyncCursor | undefined): string {
  const ended = 's0.input = EMPTY; break run;';
  if (source instanceof ArrayCursor) {
    return `reading = source; items = source.items;
      if (source.position >= items.length) { source.items = []; ${ended} }
      v = items[source.position++]; reading = undefined;`;
  }
  if (source instanceof Reader && typeof source.next === 'function') {
    return `reading = source; r = source.next.call(source.iterator);
      if (typeof r !== 'object' || r === null) { if ((v = itemOf(r)) === DONE) { ${ended} } }
      else if (r.done) { ${ended} } else v = r.value;
      reading = undefined;`;
  }
  return `${readCursor('source')} if (v === DONE) { ${ended} }`;
}

/** Code that leaves its loop when stage `n` has an item to pass on. */
function applyStage({ kind, callback, step }: SyncStage, n: number): string {
  const index = `s${n}.index++`;
  const call = `f${n}(v, ${index})`;
  const thenStep = `if ((v = t${n}(v, r, s${n})) !== SKIP) break;`;
  if (kind === Kind.Pass) return `${index}; break;`;
  if (kind === Kind.Map) return `v = ${call}; break;`;
  if (kind === Kind.Filter) return `if (${call}) break;`;
  if (kind === Kind.Step) return `${callback ? `r = ${call}` : `r = v; ${index}`}; ${thenStep}`;
  return step
    ? `r = s${n}.total = f${n}(s${n}.total, v, ${index}); ${thenStep}`
    : `total = f${n}(total, v, count++);`;
}

/** Code that puts the next item of stage `n` in `v`. */
function pullStage(stages: SyncStage[], n: number): string {
  const stage = stages[n];
  const s = `s${n}`;
  const expands = stage.hasExpanded;
  const isPlain = !expands && !stage.step && stage.input !== undefined;
  const readInner = `if (${s}.inner !== undefined) { ${readCursor(`${s}.inner`)} if (v !== DONE) break; ${s}.dropInner(); }`;
  return `if (${s}.status ${isPlain ? `!== ${Idle}` : `& ${Running}`}) { at = ${n + 1}; break run; }
    ${s}.status ${isPlain ? '=' : '|='} ${Running};
    for (;;) {
      at = ${n};
      ${expands ? readInner : ''}
      ${isPlain ? '' : `if (${s}.status !== ${Running}) break run;`}
      ${n === 0 ? readSource(stage.input) : `${pullStage(stages, n - 1)} at = ${n};`}
      ${applyStage(stage, n)}
    }
    ${s}.status ${isPlain ? `= ${Idle}` : `&= ${~Running}`};`;
}

function writeLoop(stages: SyncStage[]): string {
  const last = stages.length - 1;
  const tail = stages[last];
  // A reduction is never anyone's input, so its total can live in a register.
  const reduces = tail.kind === Kind.Fold && !tail.step;
  const constants = stages.map(
    (_, n) => `s${n} = stages[${n}], f${n} = s${n}.callback, t${n} = s${n}.step`,
  );
  return `const ${constants.join()}, source = s0.input;
    return function compiledLoop(tail) {
      let v, r, items, reading, at${reduces ? ', total = tail.total, count = tail.index' : ''};
      try {
        run: { ${pullStage(stages, last)} return v; }
      } catch (error) { abort(tail, stages[at], reading); throw error; }
      ${reduces ? 'tail.total = total; tail.index = count;' : ''}
      return handBack(tail, stages[at]);
    };`;
}

/** Stops the stages up to `top`, which were only waiting for an item, so a pull can start over. */
function switchLoop(tail: SyncStage, top: SyncStage | undefined, loop: Loop): void {
  if (top) for (const stage of runningStages(tail, top)) stage.status &= ~Running;
  tail.loop = loop;
  tail.fuel = tuning.warmUp + 1;
}

function handBack(tail: SyncStage, top: SyncStage | undefined): typeof SKIP {
  switchLoop(tail, top, interpret);
  return SKIP;
}

function textOf(callback: unknown): string {
  const text = callback ? Function.prototype.toString.call(callback) : '';
  return text.length + text.slice(0, MAX_KEY_TEXT);
}

function factoryFor(stages: SyncStage[]): LoopFactory {
  const code = writeLoop(stages);
  const key = [code, ...stages.map(({ callback, step }) => textOf(callback) + textOf(step))].join();
  let factory = cache.get(key);
  if (!factory) {
    // The serial number keeps the engine from sharing one copy between equal texts.
    const make = new Function(
      'DONE, SKIP, EMPTY, itemOf, abort, handBack',
      `'use strict'; return (stages) => { ${code} }; // ${serial++}`,
    );
    factory = (make as (...helpers: unknown[]) => LoopFactory)(
      DONE,
      SKIP,
      EMPTY,
      itemOf,
      abort,
      handBack,
    );
  }
  cache.delete(key);
  cache.set(key, factory);
  if (cache.size > MAX_CACHED) cache.delete(cache.keys().next().value!);
  return factory;
}

let isRefused = false;

function compile(tail: SyncStage, top: SyncStage): boolean {
  const stages = [tail];
  while (stages[0].input && stages[0].parent && stages.length <= MAX_STAGES)
    stages.unshift(stages[0].parent);
  const isPossible = !isRefused && stages.length <= MAX_STAGES;
  tail.fuel = isPossible ? tuning.warmUp : FULL_TANK;
  // A fold that has no total yet is compiled later.
  if (!isPossible || stages.some((stage) => stage.total === SKIP)) return false;
  try {
    switchLoop(tail, top, factoryFor(stages)(stages));
    return true;
  } catch (error) {
    // A syntax error would be a fault in the fragments above, not the host's refusal.
    if (error instanceof SyntaxError) throw error;
    isRefused = true;
    return false;
  }
}

export function enableCompiler(): void {
  tuning.compile = compile;
}
