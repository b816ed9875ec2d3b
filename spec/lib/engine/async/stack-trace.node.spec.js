import { expect } from 'chai';
import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';

async function* rows() {
  yield* [1, 2, 3];
}

function parseRow(n) {
  if (n === 3) throw new Error('bad row');
  return n;
}

const parseRowLater = async (n) => parseRow(await n);

describe("The stack of a callback's error in a serial async chain", () => {
  const READERS = {
    'a consumer': async function importRows(parse) {
      await aiter(rows).map(parse).filter(Boolean).toArray();
    },
    'for await': async function importRows(parse) {
      for await (const _ of aiter(rows).map(parse).filter(Boolean));
    },
    'hiterator/fn': async function importRows(parse) {
      await fn.pipe(rows(), fn.map(parse), fn.toArray());
    },
  };
  for (const [title, read] of Object.entries(READERS)) {
    it(`shows the caller that awaits ${title}`, async () => {
      for (const parse of [parseRow, parseRowLater]) {
        const { stack } = await read(parse).catch((error) => error);
        expect(stack).to.match(/parseRow[^]+async importRows/);
      }
    });
  }
});
