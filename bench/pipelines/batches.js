import { scatter, sequence } from '../sequences.js';

const WORDS = `the quick brown fox jumps over a lazy dog while seven wizards quietly mix
  strange potions and Alice reads every letter from Bob`.split(/\s+/);
const COUNTRIES = ['DE', 'FR', 'JP', 'US', 'BR'];

const word = (id) => WORDS[scatter(id) % WORDS.length];

const ITEM_MAKERS = {
  numbers: scatter,
  readings: (id) => scatter(id) / 100 - 20,
  words: word,
  fields: (id) => (id % 7 === 0 ? '' : ` ${scatter(id)} `),
  orders: (id) => ({
    id,
    isPaid: scatter(id) % 4 > 0,
    price: scatter(id) / 100 + 0.5,
    quantity: (id % 5) + 1,
    tags: sequence(id % 4, (at) => word(id + at)),
  }),
  users: (id) => ({
    id,
    name: `${word(id)}${id}`,
    age: 10 + (scatter(id) % 70),
    isActive: scatter(id) % 3 > 0,
    country: COUNTRIES[scatter(id) % COUNTRIES.length],
  }),
};

/** A batch has an array of `size` items of each kind. No two batches hold the same items. */
export const makeBatches = (count, size) =>
  sequence(count, (batch) =>
    Object.fromEntries(
      Object.entries(ITEM_MAKERS).map(([kind, make]) => [
        kind,
        sequence(size, (index) => make(batch * size + index)),
      ]),
    ),
  );
