import { Kind, Status } from './signals.js';

/*
 * Writes the code of one copy of the sync loop, from the fragments below and integers. The copy
 * handles items only: at an end, a stop or any status that it does not expect, it hands back to
 * `interpret`. In it, `v` is the item, `s0` the stage nearest the source, and `at` the number of
 * the topmost running stage.
 */

export const enum Source {
  Other,
  Array,
  Iterator,
  /** An iterator of a `Set` or a `Map` with the built-in `next`, which V8 can inline when it is called as a method. */
  Collection,
}

/** A stage as the compiler sees it: its `Kind` in the low bits, and these flags. */
export const enum Trait {
  KindMask = 7,
  HasCallback = 8,
  HasStep = 16,
  /** It may have an inner cursor, or have lost its input. */
  Expands = 32,
}

/** The build shortens internal property names, so the fragments get them from here. */
const NAMES: Record<string, string | undefined> = Object.fromEntries([
  ['$status', /* @__KEY__ */ 'status'],
  ['$input', /* @__KEY__ */ 'input'],
  ['$parent', /* @__KEY__ */ 'parent'],
  ['$callback', /* @__KEY__ */ 'callback'],
  ['$inner', /* @__KEY__ */ 'inner'],
  ['$total', /* @__KEY__ */ 'total'],
  ['$items', /* @__KEY__ */ 'items'],
  ['$position', /* @__KEY__ */ 'position'],
  ['$index', /* @__KEY__ */ 'index'],
]);

const IS_DONE = `(typeof v === 'symbol' && v === DONE)`;
const SOURCE_ENDED = 'break ended;';

const readIterator = (callNext: string): string => `reading = source; r = ${callNext};
  if (typeof r !== 'object' || r === null) { if ((v = itemOf(r)) === DONE) ${SOURCE_ENDED} }
  else if (r.done) ${SOURCE_ENDED} else v = r.value;`;

const READ_SOURCE: Record<Source, string> = {
  [Source.Other]: `v = (reading = source).read(); if (${IS_DONE}) ${SOURCE_ENDED}`,
  [Source.Array]: `items = (reading = source).$items;
    if (source.$position >= items.length) { source.$items = NO_ITEMS; ${SOURCE_ENDED} }
    v = items[source.$position++];`,
  [Source.Iterator]: readIterator('next.call(iterator)'),
  [Source.Collection]: readIterator(
    'iterator.next === next ? iterator.next() : next.call(iterator)',
  ),
};

const readInner = (s: string): string => `if ((reading = ${s}.$inner) !== undefined) {
    if (reading instanceof ArrayCursor) {
      items = reading.$items;
      if (reading.$position < items.length) { v = items[reading.$position++]; reading = undefined; break; }
      reading.$items = NO_ITEMS;
    } else if ((v = reading.read()), !${IS_DONE}) { reading = undefined; break; }
    reading = ${s}.$inner = undefined;
    ${s}.$status &= ${~Status.Expanding};
  }`;

/** Code that leaves its loop when stage `n` has an item to pass on. */
function takeIn(traits: number, n: number): string {
  const kind: Kind = traits & Trait.KindMask;
  const index = `s${n}.$index++`;
  const call = `f${n}(v, ${index})`;
  const step = `if (typeof (v = t${n}(v, r, s${n})) !== 'symbol' || v !== SKIP) break;`;
  if (kind === Kind.Pass) return `${index}; break;`;
  if (kind === Kind.Map) return `v = ${call}; break;`;
  if (kind === Kind.Filter) return `if (${call}) break;`;
  if (kind === Kind.Step)
    return `${traits & Trait.HasCallback ? `r = ${call}` : `r = v; ${index}`}; ${step}`;
  if (traits & Trait.HasStep) return `r = s${n}.$total = f${n}(s${n}.$total, v, ${index}); ${step}`;
  return `total = f${n}(total, v, count++);`;
}

/** Code that puts the next item of stage `n` in `v`. */
function pull(source: Source, stages: number[], n: number): string {
  const status = `s${n}.$status`;
  // While a plain stage runs, nothing else can change its status.
  const isPlain = !(stages[n] & (Trait.Expands | Trait.HasStep));
  return `if (${status} ${isPlain ? `!== ${Status.Idle}` : `& ${Status.Running}`}) { at = ${n + 1}; break run; }
    ${status} ${isPlain ? '=' : '|='} ${Status.Running};
    for (;;) {
      at = ${n};
      ${stages[n] & Trait.Expands ? readInner(`s${n}`) : ''}
      ${isPlain ? '' : `if (${status} !== ${Status.Running}) break run;`}
      ${n > 0 ? `${pull(source, stages, n - 1)} at = ${n};` : `${READ_SOURCE[source]} reading = undefined;`}
      ${takeIn(stages[n], n)}
    }
    ${status} ${isPlain ? `= ${Status.Idle}` : `&= ${~Status.Running}`};`;
}

/** `stages` holds the traits of each stage, from the source to the tail. */
export function writeLoop(source: Source, stages: number[]): string {
  const last = stages.length - 1;
  // A reduction is never anyone's input, so its total can live in a register.
  const reduces = (stages[last] & (Trait.KindMask | Trait.HasStep)) === Kind.Fold;
  const bindings = stages.map((_, n) => {
    const stage =
      n === last ? 'tail' : `s${n + 1}.$parent; if (s${n} === undefined) return handBack(tail, 0)`;
    return `const s${n} = ${stage}; const f${n} = s${n}.$callback, t${n} = s${n}.step;`;
  });
  const code = `function compiledLoop(tail) {
    ${bindings.reverse().join('\n')}
    const source = s0.$input${source >= Source.Iterator ? ', iterator = source?.iterator, next = source?.next' : ''};
    let v, r, items, reading, at${reduces ? ', total = tail.$total, count = tail.$index' : ''};
    try {
      run: {
        ended: { ${pull(source, stages, last)} return v; }
        s0.$input = EMPTY;
        ${stages
          .slice(1)
          .map((_, n) => `if (!passEnd(s${n}, s${n + 1})) break run; at++;`)
          .join('\n')}
      }
    } catch (error) { fail(tail, ${stages.length} - at, reading); throw error; }
    ${reduces ? 'tail.$total = total; tail.$index = count;' : ''}
    return handBack(tail, ${stages.length} - at);
  }`;
  return code.replace(/\$\w+/g, (name) => NAMES[name]!);
}
