import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { aiter, HIterator, iter } from 'hiterator';
import { map } from 'hiterator/fn';

describe('console.log', () => {
  it('prints a chain in one line, with none of its insides', () => {
    const chains = [iter, aiter].flatMap((from) => [
      from(new Set()),
      from([1]).map(String),
      from([1]).peekable(),
      map(String)(from([1])),
    ]);
    for (const chain of [...chains, map(String)([1]), map(String)(Promise.resolve([1]))]) {
      expect(inspect(chain)).to.match(/^.*(\{\}|terator\)?\]?: \[Function.*\] \})$/);
    }
    expect(inspect(chains[1])).to.equal('HIterator {}');
  });

  it("prints a subclass's own fields", () => {
    class Counter extends HIterator {
      left = 3;
    }
    expect(inspect(new Counter())).to.match(/^Counter .*\{ left: 3 \}$/);
  });
});

describe('A String object from another realm', () => {
  it('is a leaf for flat', () => {
    expect(
      iter([runInNewContext('Object("ab")')])
        .flat()
        .map(String)
        .toArray(),
    ).to.deep.equal(['ab']);
  });
});
