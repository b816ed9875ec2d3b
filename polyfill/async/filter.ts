import { noop } from '../../lib/protocol/cursor.js';
import { type AnyFunction, isThenable } from '../../lib/protocol/guards.js';
import { failure, Ordering, type Place } from './ordering.js';
import type { Result, Source } from './source.js';

/** Pulls once for each request, and again for each rejected item while the source is open. */
export function filtering(source: Source, predicate: AnyFunction): () => Promise<Result> {
  const ordering = new Ordering();
  let count = 0;

  const advance = (): void => {
    if (source.isOpen && ordering.isShort) void decide(ordering.reserve(source), count++);
    ordering.deliver(!source.isOpen);
  };

  const close = (): Promise<void> => source.close().catch(noop);

  const decide = async (place: Place, index: number): Promise<void> => {
    try {
      const pulled = await source.pull();
      if (place.isRemoved) return;
      if (pulled.done) {
        ordering.removeFrom(place);
      } else {
        const holds = predicate(pulled.value, index);
        if (isThenable(holds) ? await holds : holds) ordering.fill(place, pulled);
        else ordering.remove(place);
      }
    } catch (error) {
      // Only the error that closes the source waits for that, when its turn comes.
      ordering.fill(place, failure(error, source.isOpen ? close : undefined));
      void close();
    }
    advance();
  };

  return () => {
    const request = ordering.request();
    advance();
    return request;
  };
}
