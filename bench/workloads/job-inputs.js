import { scatter, sequence } from './sequences.js';

const WORDS = `the quick brown fox jumps over a lazy dog while seven wizards quietly mix
  strange potions and Alice reads every letter from Bob`.split(/\s+/);
const REGIONS = ['DE', 'FR', 'JP', 'US', 'BR'];

const word = (id) => WORDS[scatter(id) % WORDS.length];

function treeOf(size, id = 0) {
  const ids = [1, 2, 3].map((branch) => id * 3 + branch).filter((child) => child < size);
  return { id, children: ids.map((child) => treeOf(size, child)) };
}

/** What the jobs read. Each input has `size` items, unless its name says otherwise. */
export function inputsOf(size) {
  const numbers = sequence(size, scatter);
  const words = sequence(size, word);
  const entries = numbers.map((n) => [`key${n}`, n]);
  const bytes = new TextEncoder().encode(words.join('\n'));
  return {
    size,
    numbers,
    words,
    entries,
    copy: [...numbers],
    /** Half of these are among `numbers`. */
    others: sequence(size, (index) => scatter(index + size / 2)),
    half: numbers.slice(size / 2),
    few: numbers.slice(0, Math.ceil(Math.sqrt(size))),
    ascending: sequence(size, (index) => index),
    runs: sequence(size, (index) => index - (index % 3)),
    factors: numbers.map((n) => 1 + n / 1e7),
    gappy: words.map((text, index) => (index % 4 === 0 ? null : text)),
    pairs: numbers.map((n, index) => [n, index]),
    set: new Set(numbers),
    record: Object.fromEntries(entries),
    tree: treeOf(size),
    orders: sequence(size, (id) => ({
      id,
      customer: scatter(id) % (size / 2),
      isPaid: scatter(id) % 4 > 0,
      price: scatter(id) / 100 + 0.5,
      quantity: (id % 7) + 1,
      region: REGIONS[scatter(id) % REGIONS.length],
      tags: sequence(id % 4, (at) => word(id + at)),
    })),
    *generate() {
      for (let at = 0; at < size; at++) yield numbers[at];
    },
    async *stream() {
      for (let at = 0; at < size; at++) yield numbers[at];
    },
    async *text() {
      for (let from = 0; from < bytes.length; from += 1024) yield bytes.subarray(from, from + 1024);
    },
  };
}
