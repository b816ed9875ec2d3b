import { count, noCount, numeric, withHoles } from '../../laws/rows.js';
import { upTo } from '../../support/sources.js';

export const ADAPTERS = {
  cycle: numeric(count, noCount, (items, n) => upTo(n).flatMap(() => items), { items: withHoles }),
  stretch: numeric(count, noCount, (items, n) => items.flatMap((item) => upTo(n).fill(item)), {
    items: withHoles,
  }),
};
