import * as data from './data.js';

/** The workloads that need only the standard's methods. `from` starts a chain. */
export const standardChains = (from) => ({
  numbers: () =>
    from(data.numbers)
      .map((n) => n * 3)
      .filter((n) => n % 2 === 0)
      .reduce((sum, n) => sum + n, 0),
  objects: () =>
    from(data.orders)
      .filter((order) => order.isPaid)
      .map((order) => ({ id: order.id, total: order.price * order.quantity }))
      .filter((sale) => sale.total > 50)
      .map((sale) => sale.id)
      .toArray(),
  generator: () =>
    from(data.naturals())
      .map((n) => n * 7)
      .filter((n) => n % 3 === 0)
      .take(data.SIZE / 4)
      .toArray(),
  'for...of'() {
    let sum = 0;
    for (const n of from(data.numbers)
      .map((n) => n + 1)
      .filter((n) => n % 3 > 0))
      sum += n;
    for (const quantity of from(data.orders)
      .filter((order) => order.isPaid)
      .map((order) => order.quantity))
      sum += quantity;
    return sum;
  },
  'short arrays'() {
    let sum = 0;
    for (const list of data.shortLists) {
      sum += from(list)
        .map((n) => n + 2)
        .filter((n) => n % 2 === 1)
        .reduce((total, n) => total + n, 0);
      sum += from(list)
        .filter((n) => n > 5000)
        .map((n) => n - 1)
        .toArray().length;
    }
    return sum;
  },
  flatMap: () =>
    from(data.nested)
      .flatMap((row) => row.parts)
      .filter((n) => n > 100)
      .reduce((sum, n) => sum + n, 0),
  Set: () =>
    from(data.set)
      .filter((n) => n % 2 === 0)
      .map((n) => n % 1000)
      .reduce((sum, n) => sum + n, 0),
  Map: () =>
    from(data.map)
      .filter(([key]) => key % 2 === 0)
      .map(([, value]) => value)
      .reduce((sum, n) => sum + n, 0),
  text: () =>
    from(data.textLines)
      .map((line) => line.trim())
      .filter((line) => line.startsWith('*'))
      .flatMap((line) => line.split(' '))
      .filter((word) => word.length > 3)
      .reduce((letters, word) => letters + word.length, 0),
});

/** With the extras made of what the language has. */
export const builtInChains = (from) => ({
  ...standardChains(from),
  ...(Object.groupBy && {
    groupBy: () =>
      Object.groupBy(
        from(data.orders).filter((order) => order.isPaid),
        (order) => order.region,
      ),
  }),
  intersection() {
    const known = new Set(data.others);
    return from(data.numbers)
      .filter((n) => known.has(n))
      .toArray();
  },
});

export const groupingChains = (from, zip) => ({
  chunks: () =>
    from(data.numbers)
      .chunks(8)
      .map((chunk) => chunk[0] + chunk[7])
      .reduce((sum, n) => sum + n, 0),
  windows: () =>
    from(data.numbers)
      .windows(3)
      .filter((run) => run[0] < run[2])
      .reduce((sum, run) => sum + run[1], 0),
  zip: () =>
    zip(data.numbers, data.others)
      .map((pair) => pair[1] - pair[0])
      .reduce((sum, n) => sum + n, 0),
});

export const asyncChain = (from) => ({
  async: () =>
    from(data.asyncNumbers())
      .map((n) => n * 3)
      .filter((n) => n % 2 === 0)
      .reduce((sum, n) => sum + n, 0),
});

export const polyfilledChains = () => ({
  ...builtInChains((source) => source[Symbol.iterator]()),
  ...groupingChains(
    (source) => source.values(),
    (...lists) => Iterator.zip(lists),
  ),
});
