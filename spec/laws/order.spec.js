import { expect } from 'chai';
import fc from 'fast-check';
import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { describeCases } from '../support/cases.js';
import { outcomeOf } from '../support/time.js';
import { ADAPTERS, CONSUMERS, rowsOf } from './table.js';

const isNaNLike = (key) => Number.isNaN(key instanceof Date ? key.getTime() : key);

/** The order of docs/api.md, rule 7. */
const inOrder = (direction) =>
  function compare(a, b) {
    const [rankA, rankB] = [a, b].map((key) =>
      [isNaNLike(key), key === null, key === undefined].indexOf(true),
    );
    if (rankA >= 0 || rankB >= 0) return rankA - rankB;
    if (!Array.isArray(a)) return direction * (Number(a > b) - Number(a < b));
    const decisive = a
      .slice(0, b.length)
      .map((part, at) => compare(part, b[at]))
      .find(Boolean);
    return decisive ?? direction * (a.length - b.length);
  };

const untidy = (tidy) =>
  fc.oneof({ weight: 2, arbitrary: tidy }, fc.constantFrom(null, undefined, NaN, new Date(NaN)));
const scalars = [
  fc.integer({ min: -2, max: 2 }),
  fc.constantFrom('', 'a', 'b'),
  fc.integer({ min: -2, max: 2 }).map((n) => new Date(n)),
];
const keyLists = fc.oneof(
  ...scalars.flatMap((scalar) =>
    [untidy(scalar), untidy(fc.array(untidy(scalar), { maxLength: 3 }))].map((key) =>
      fc.array(key, { maxLength: 8 }),
    ),
  ),
);

const FACES = [
  (items, name, args) => iter(items)[name](...args),
  (items, name, args) => aiter(items)[name](...args),
  (items, name, args) => fn[name](...args)(items),
];

async function resultOf(face, ...use) {
  const result = await face(...use);
  const isChain =
    typeof result === 'object' &&
    !Array.isArray(result) &&
    (result?.[Symbol.iterator] || result?.next);
  return isChain ? aiter(result).toArray() : result;
}

/** What a row's `orders` gets, to build its arguments and its model from. */
function toolsFor(keyOf) {
  const sorted = (items, direction = 1) =>
    items
      .map((item) => [item])
      .sort(([a], [b]) => inOrder(direction)(keyOf(a), keyOf(b)))
      .map(([item]) => item);
  const extreme = (items, direction) =>
    [...items.filter((item) => isNaNLike(keyOf(item))), ...sorted(items, direction)][0];
  return { key: keyOf, sorted, extreme };
}

const rows = rowsOf({ ...ADAPTERS, ...CONSUMERS });
const ordering = rows.filter(({ orders }) => orders);

describe('Every operator that orders', () => {
  it('says so in a row, if it takes a comparator or is of such a family', () => {
    const names = new Set(ordering.map(({ name }) => name));
    const comparing = rows.filter(
      ({ name, args }) => /compare/.test(args) || /^(sorted|min|max|smallest|largest)/.test(name),
    );
    expect([...new Set(comparing.map(({ name }) => name))]).to.have.members([...names]);
  });

  for (const { name, title, orders } of ordering) {
    const byKey = name.endsWith('By');
    const prepare = (keys) =>
      orders(
        byKey ? keys.map((key, at) => ({ key, at })) : keys,
        toolsFor(byKey ? ({ key }) => key : (key) => key),
      );

    it(`${title} agrees with the model on untidy data`, () =>
      fc.assert(
        fc.asyncProperty(keyLists, async (keys) => {
          const { items, args, expected } = prepare(keys);
          for (const face of FACES)
            expect(await resultOf(face, items, name, args)).to.deep.equal(expected);
        }),
        { numRuns: 120 },
      ));

    it(`${title} refuses values that have no order`, async () => {
      for (const [keys, shown] of [
        [[5, 'n/a', 3], '"n/a"'],
        [[[5], ['n/a']], '"n/a"'],
        [[{}, {}], 'an object and an object'],
        [[{}, 'a'], 'an object'],
      ]) {
        const { items, args } = prepare(keys);
        for (const face of FACES) {
          const { error } = await outcomeOf(resultOf(face, items, name, args));
          expect(error).to.be.instanceOf(TypeError).with.property('message').that.includes(shown);
        }
      }
    });
  }
});

describe('sorted', () => {
  it('orders a long list as it does by a key', () => {
    const lists = [
      fc.double(),
      fc.constantFrom(0, -0, 1),
      fc.string({ unit: 'binary' }),
      untidy(fc.integer()),
    ].map((item) => fc.array(item, { minLength: 40, maxLength: 50 }));
    fc.assert(
      fc.property(fc.oneof(...lists), (items) => {
        expect(iter(items).sorted().toArray()).to.deep.equal(
          iter(items)
            .sortedBy((same) => same)
            .toArray(),
        );
      }),
    );
  });
});

describe('A key function in place of a comparator', () => {
  const people = [{ age: 30 }, { age: 0 }, { age: 50 }];
  for (const { name, args } of rows.filter((row) => /compare/.test(row.args))) {
    const use = (face, compare) => {
      const tools = {
        cb:
          () =>
          ({ age }) => ({ age }),
        other: () => people.slice(2),
        compare: () => compare,
      };
      return resultOf(
        face,
        people.slice(0, 2),
        name,
        args(tools, name === 'mergeSorted' ? [[]] : 1),
      );
    };

    it(`is refused by ${name}, which takes a comparator of any length`, async () => {
      const byAge = (a, b) => a.age - b.age;
      for (const face of FACES) {
        const { error } = await outcomeOf(use(face, ({ age }) => age));
        expect(error).to.be.instanceOf(TypeError);
        expect(error.message)
          .to.include(`${name}: compare must compare two items`)
          .and.include(`${name}By` in fn ? `use ${name}By` : name);
        expect(await use(face, (a, ...[b]) => byAge(a, b))).to.deep.equal(await use(face, byAge));
      }
    });
  }
});

describeCases('The default order', {
  results: [
    [['pear', null, 'apple'], (it) => it.sorted(), ['apple', 'pear', null]],
    [[5, null, 3], (it) => it.minBy((price) => price), 3],
    [[null, 'b'], (it) => it.max(), 'b'],
    [[Uint8Array.of(10), Uint8Array.of(9)], (it) => it.min(), Uint8Array.of(9)],
    [['2', 1, 2n], (it) => it.sorted(), [1, '2', 2n]],
    [
      [
        [2, { a: 1 }],
        [1, {}],
        [2, {}],
      ],
      (it) => it.sorted(),
      [
        [1, {}],
        [2, { a: 1 }],
        [2, {}],
      ],
    ],
  ],
});
