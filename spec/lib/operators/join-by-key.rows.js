import fc from 'fast-check';
import { list, third } from '../../laws/rows.js';

const parity = (n, index) => (n + index) % 2;

const model =
  (otherKey) =>
  (items, [others, kind]) => {
    const matches = (item, other, at) => third(item) === otherKey(other, at);
    const pairs = items.flatMap((item) => {
      const found = others.filter((other, at) => matches(item, other, at));
      if (found.length === 0 && (kind === 'left' || kind === 'full')) found.push(undefined);
      return found.map((other) => [item, other]);
    });
    const rest = others.filter(
      (other, at) => kind === 'full' && !items.some((item) => matches(item, other, at)),
    );
    return [...pairs, ...rest.map((other) => [undefined, other])];
  };

const p = fc.tuple(list, fc.constantFrom(undefined, 'inner', 'left', 'full'));

export const ADAPTERS = {
  joinBy: [
    {
      p,
      runs: 60,
      args: ({ other, cb }, [others, kind]) => [other(others), { key: cb(third), kind }],
      model: model(third),
      bad: ({ other }) => [
        [42, { key: third }],
        [other([1])],
        [other([1]), { key: third, otherKey: 42 }],
        [other([1]), { key: third, kind: 'right' }],
      ],
    },
    {
      p,
      args: ({ other, cb }, [others, kind]) => [
        other(others),
        { key: cb(third), otherKey: cb(parity), kind },
      ],
      model: model(parity),
    },
  ],
};
