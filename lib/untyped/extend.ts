// @ts-nocheck
import { pushItem } from '../protocol/arrays.js';
import { checkFunction, toCount } from '../protocol/checks.js';
import { type Cursor, DONE } from '../protocol/cursor.js';
import { ArrayCursor } from '../protocol/array-cursor.js';
import { generate } from '../engine/stages.js';
import { stage } from './shared.js';
import { Kind, SKIP } from '../engine/constants.js';
import { calling, itemsLike, pairwise, stepping } from './shared.js';

export const intersperse = (input: Cursor, separator: unknown): Cursor =>
  stepping(input, (item, _result, self) =>
    self.index === 1 ? item : self.expand(new ArrayCursor([separator, item])),
  );

export const intersperseWith = (input: Cursor, separate: unknown): Cursor =>
  calling(
    input,
    pairwise(checkFunction('intersperseWith: separate', separate)),
    (item, separator, self) =>
      self.index === 1 ? item : self.expand(new ArrayCursor([separator, item])),
  );

export function defaultIfEmpty(input: Cursor, provider: unknown): Cursor {
  const provide = checkFunction('defaultIfEmpty: provider', provider);
  return stage(input, Kind.Pass, undefined, undefined, (self) =>
    self.index > 0 ? SKIP : self.expand(stage(itemsLike(input, [0]), Kind.Map, () => provide())),
  );
}

export function cycle(input: Cursor, times: unknown = Infinity): Cursor {
  let rounds = toCount('cycle: times', times);
  const cache: unknown[] = [];
  let position = 0;
  const replay = (): unknown => {
    if (position === 0 && (cache.length === 0 || --rounds === 0)) return DONE;
    const item = cache[position++];
    if (position === cache.length) position = 0;
    return item;
  };
  const cycling = stepping(
    input,
    (item) => {
      if (rounds > 1) pushItem(cache, item);
      return item;
    },
    (self) => self.expand(generate(replay)),
  );
  if (rounds === 0) cycling.stop();
  return cycling;
}

export function stretch(input: Cursor, times: unknown): Cursor {
  const count = toCount('stretch: times', times);
  const stretching = stepping(input, (item, _result, self) => {
    let left = count;
    return self.expand(generate(() => (left-- > 0 ? item : DONE)));
  });
  if (count === 0) stretching.stop();
  return stretching;
}
