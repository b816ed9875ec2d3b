export default ({ iter, fn, es, remeda }) => ({
  map: {
    everyday: true,
    ours: ({ numbers }) =>
      iter(numbers)
        .map((n) => n * 2)
        .toArray(),
    array: ({ numbers }) => numbers.map((n) => n * 2),
  },
  'map, filter': {
    everyday: true,
    ours: ({ numbers }) =>
      iter(numbers)
        .map((n) => n * 3)
        .filter((n) => n % 2 === 0)
        .toArray(),
    array: ({ numbers }) => numbers.map((n) => n * 3).filter((n) => n % 2 === 0),
    native: ({ numbers }) =>
      numbers
        .values()
        .map((n) => n * 3)
        .filter((n) => n % 2 === 0)
        .toArray(),
    remeda: ({ numbers }) =>
      remeda.pipe(
        numbers,
        remeda.map((n) => n * 3),
        remeda.filter((n) => n % 2 === 0),
      ),
  },
  'map, spread': {
    everyday: true,
    ours: ({ numbers }) => [...iter(numbers).map((n) => n + 1)],
    array: ({ numbers }) => numbers.map((n) => n + 1),
    native: ({ numbers }) => [...numbers.values().map((n) => n + 1)],
  },
  filterMap: {
    ours: ({ orders }) =>
      iter(orders)
        .filterMap((order) => (order.isPaid ? order.id : null))
        .toArray(),
    array: ({ orders }) => orders.filter((order) => order.isPaid).map((order) => order.id),
  },
  scan: {
    ours: ({ numbers }) =>
      iter(numbers)
        .scan((sum, n) => sum + n, 0)
        .toArray(),
    array({ numbers }) {
      let sum = 0;
      return numbers.map((n) => (sum += n));
    },
  },
  enumerate: {
    everyday: true,
    ours: ({ words }) => iter(words).enumerate().toArray(),
    array: ({ words }) => words.map((word, index) => [index, word]),
  },
  tap: {
    ours({ numbers }) {
      let sum = 0;
      return [
        iter(numbers)
          .tap((n) => (sum += n))
          .toArray(),
        sum,
      ];
    },
    array({ numbers }) {
      let sum = 0;
      numbers.forEach((n) => (sum += n));
      return [numbers.slice(), sum];
    },
  },

  flatMap: {
    everyday: true,
    ours: ({ orders }) =>
      iter(orders)
        .flatMap((order) => order.tags)
        .toArray(),
    array: ({ orders }) => orders.flatMap((order) => order.tags),
    native: ({ orders }) =>
      orders
        .values()
        .flatMap((order) => order.tags)
        .toArray(),
  },
  flat: {
    everyday: true,
    ours: ({ pairs }) => iter(pairs).flat().toArray(),
    array: ({ pairs }) => es.flatten(pairs),
  },
  walk: {
    ours: ({ tree }) =>
      iter([tree])
        .walk((node) => node.children)
        .map((node) => node.id)
        .toArray(),
    loop({ tree }) {
      const ids = [];
      const visit = (node) => {
        ids.push(node.id);
        for (const child of node.children) visit(child);
      };
      visit(tree);
      return ids;
    },
  },

  filter: {
    everyday: true,
    ours: ({ orders }) =>
      iter(orders)
        .filter((order) => order.isPaid)
        .toArray(),
    array: ({ orders }) => orders.filter((order) => order.isPaid),
    native: ({ orders }) =>
      orders
        .values()
        .filter((order) => order.isPaid)
        .toArray(),
    remeda: ({ orders }) =>
      remeda.pipe(
        orders,
        remeda.filter((order) => order.isPaid),
      ),
  },
  'filter, for...of': {
    everyday: true,
    ours({ numbers }) {
      let sum = 0;
      for (const n of iter(numbers).filter((n) => n % 3 > 0)) sum += n;
      return sum;
    },
    array({ numbers }) {
      let sum = 0;
      for (const n of numbers.filter((n) => n % 3 > 0)) sum += n;
      return sum;
    },
  },
  compact: {
    everyday: true,
    ours: ({ gappy }) => iter(gappy).compact().toArray(),
    array: ({ gappy }) => es.compact(gappy),
  },
  unique: {
    everyday: true,
    cost: 'hashes',
    ours: ({ words }) => iter(words).unique().toArray(),
    array: ({ words }) => es.uniq(words),
  },
  'unique, by key': {
    everyday: true,
    cost: 'hashes',
    ours: ({ orders }) =>
      iter(orders)
        .unique((order) => order.customer)
        .toArray(),
    array: ({ orders }) => es.uniqBy(orders, (order) => order.customer),
  },
  dedupe: {
    ours: ({ runs }) => iter(runs).dedupe().toArray(),
    array: ({ runs }) => runs.filter((n, at) => at === 0 || n !== runs[at - 1]),
  },
  takeWhile: {
    everyday: true,
    ours: ({ ascending, size }) =>
      iter(ascending)
        .takeWhile((n) => n < size - 1)
        .toArray(),
    array: ({ ascending, size }) => es.takeWhile(ascending, (n) => n < size - 1),
  },
  dropWhile: {
    ours: ({ ascending, size }) =>
      iter(ascending)
        .dropWhile((n) => n < size / 2)
        .toArray(),
    array: ({ ascending, size }) => es.dropWhile(ascending, (n) => n < size / 2),
  },
  step: {
    ours: ({ numbers }) => iter(numbers).step(3).toArray(),
    array: ({ numbers }) => numbers.filter((_, at) => at % 3 === 0),
  },
  fuse: {
    ours: ({ words }) => iter(words).fuse().toArray(),
    array: ({ words }) => es.takeWhile(words, es.isNotNil),
  },

  take: {
    ours: ({ numbers, size }) =>
      iter(numbers)
        .take(size - 1)
        .toArray(),
    array: ({ numbers, size }) => numbers.slice(0, size - 1),
  },
  'take, the last': {
    ours: ({ numbers }) => iter(numbers).take(-5).toArray(),
    array: ({ numbers }) => numbers.slice(-5),
  },
  drop: {
    ours: ({ numbers }) => iter(numbers).drop(2).toArray(),
    array: ({ numbers }) => numbers.slice(2),
  },
  'drop, take': {
    everyday: true,
    ours: ({ numbers, size }) =>
      iter(numbers)
        .drop(size / 10)
        .take(size * 0.8)
        .toArray(),
    array: ({ numbers, size }) => numbers.slice(size / 10, size * 0.9),
  },
  'drop, the last': {
    ours: ({ numbers }) => iter(numbers).drop(-5).toArray(),
    array: ({ numbers }) => numbers.slice(0, -5),
  },
  slice: {
    ours: ({ numbers, size }) =>
      iter(numbers)
        .slice(1, size - 1)
        .toArray(),
    array: ({ numbers, size }) => numbers.slice(1, size - 1),
  },
  splice: {
    ours: ({ numbers, size }) =>
      iter(numbers)
        .splice(size / 2, 2, 7, 8)
        .toArray(),
    array: ({ numbers, size }) => numbers.toSpliced(size / 2, 2, 7, 8),
  },

  append: {
    ours: ({ numbers }) => iter(numbers).append(7).toArray(),
    array: ({ numbers }) => [...numbers, 7],
  },
  prepend: {
    ours: ({ numbers }) => iter(numbers).prepend(7).toArray(),
    array: ({ numbers }) => [7, ...numbers],
  },
  concat: {
    everyday: true,
    ours: ({ numbers, others }) => iter(numbers).concat(others).toArray(),
    array: ({ numbers, others }) => numbers.concat(others),
  },
  prependAll: {
    ours: ({ numbers, others }) => iter(numbers).prependAll(others).toArray(),
    array: ({ numbers, others }) => others.concat(numbers),
  },

  intersperse: {
    ours: ({ numbers }) => iter(numbers).intersperse(0).toArray(),
    array: ({ numbers }) => numbers.flatMap((n, at) => (at === 0 ? n : [0, n])),
  },
  intersperseWith: {
    ours: ({ numbers }) =>
      iter(numbers)
        .intersperseWith((left, right) => left + right)
        .toArray(),
    array: ({ numbers }) => numbers.flatMap((n, at) => (at === 0 ? n : [numbers[at - 1] + n, n])),
  },
  defaultIfEmpty: {
    ours: ({ numbers }) =>
      iter(numbers)
        .defaultIfEmpty(() => 0)
        .toArray(),
    array: ({ numbers }) => (numbers.length > 0 ? numbers.slice() : [0]),
  },
  cycle: {
    ours: ({ numbers }) => iter(numbers).cycle(3).toArray(),
    array: ({ numbers }) => es.flatten(Array(3).fill(numbers)),
  },
  stretch: {
    ours: ({ numbers }) => iter(numbers).stretch(3).toArray(),
    array: ({ numbers }) => numbers.flatMap((n) => [n, n, n]),
  },

  chunks: {
    everyday: true,
    ours: ({ numbers }) => iter(numbers).chunks(4).toArray(),
    array: ({ numbers }) => es.chunk(numbers, 4),
  },
  chunksExact: {
    ours: ({ numbers }) => iter(numbers).chunksExact(3).toArray(),
    array: ({ numbers }) => es.windowed(numbers, 3, 3),
  },
  windows: {
    everyday: true,
    ours: ({ numbers }) => iter(numbers).windows(3).toArray(),
    array: ({ numbers }) => es.windowed(numbers, 3),
  },
  chunkBy: {
    ours: ({ ascending }) =>
      iter(ascending)
        .chunkBy((n) => n >> 2)
        .toArray(),
    array: ({ ascending }) => es.chunkBy(ascending, (n) => n >> 2),
  },
  chunkWith: {
    ours: ({ numbers }) =>
      iter(numbers)
        .chunkWith((left, right) => left > right)
        .toArray(),
    loop({ numbers }) {
      const chunks = [];
      for (let at = 0; at < numbers.length; at++) {
        if (at > 0 && numbers[at - 1] > numbers[at]) chunks.at(-1).push(numbers[at]);
        else chunks.push([numbers[at]]);
      }
      return chunks;
    },
  },
  splitOn: {
    ours: ({ numbers }) =>
      iter(numbers)
        .splitOn((n) => n % 5 === 0)
        .toArray(),
    loop({ numbers }) {
      const parts = [[]];
      for (const n of numbers) {
        if (n % 5 === 0) parts.push([]);
        else parts.at(-1).push(n);
      }
      return parts;
    },
  },

  zip: {
    everyday: true,
    reads: 2,
    ours: ({ numbers, words }) => iter(numbers).zip(words).toArray(),
    array: ({ numbers, words }) => es.zip(numbers, words),
  },
  zipLongest: {
    reads: 1.5,
    ours: ({ numbers, half }) => iter(numbers).zipLongest(half).toArray(),
    array: ({ numbers, half }) => es.zip(numbers, half),
  },
  interleave: {
    ours: ({ numbers, others }) => iter(numbers).interleave(others).toArray(),
    array: ({ numbers, others }) => es.flatten(es.zip(numbers, others)),
  },
  interleaveShortest: {
    ours: ({ numbers, half }) => iter(half).interleaveShortest(numbers).toArray(),
    array: ({ numbers, half }) => half.flatMap((n, at) => [n, numbers[at]]),
  },
  mergeSorted: {
    cost: 'sorts',
    ours: ({ ascending, runs }) => iter(ascending).mergeSorted([runs]).toArray(),
    array: ({ ascending, runs }) => ascending.concat(runs).sort((a, b) => a - b),
  },

  cartesian: {
    everyday: true,
    ours: ({ numbers }) => iter(numbers).cartesian([1, 2]).toArray(),
    array: ({ numbers }) => numbers.flatMap((a) => [1, 2].map((b) => [a, b])),
  },
  // These two read few items, so that about `size` come out.
  combinations: {
    cost: 'buffers',
    ours: ({ few }) => iter(few).combinations(2).toArray(),
    array: ({ few }) => es.combinations(few, 2),
  },
  permutations: {
    cost: 'buffers',
    ours: ({ few }) => iter(few).permutations(2).toArray(),
    array: ({ few }) => few.flatMap((a, i) => few.filter((_, j) => i !== j).map((b) => [a, b])),
  },

  intersection: {
    everyday: true,
    cost: 'hashes',
    ours: ({ numbers, others }) => iter(numbers).intersection(others).toArray(),
    array: ({ numbers, others }) => es.intersection(numbers, others),
  },
  difference: {
    everyday: true,
    cost: 'hashes',
    ours: ({ numbers, others }) => iter(numbers).difference(others).toArray(),
    array: ({ numbers, others }) => es.difference(numbers, others),
  },
  symmetricDifference: {
    cost: 'hashes',
    ours: ({ numbers, others }) => iter(numbers).symmetricDifference(others).toArray(),
    array: ({ numbers, others }) => es.xor(numbers, others),
  },
  union: {
    cost: 'hashes',
    ours: ({ numbers, others }) => iter(numbers).union(others).toArray(),
    array: ({ numbers, others }) => es.union(numbers, others),
  },
  joinBy: {
    cost: 'hashes',
    ours: ({ ascending, orders }) =>
      iter(ascending)
        .joinBy(orders, { key: (id) => id, otherKey: (order) => order.id })
        .toArray(),
    array({ ascending, orders }) {
      const byId = Map.groupBy(orders, (order) => order.id);
      return ascending.flatMap((id) => byId.get(id)?.map((order) => [id, order]) ?? []);
    },
  },

  reverse: {
    everyday: true,
    cost: 'buffers',
    ours: ({ numbers }) => iter(numbers).reverse().toArray(),
    array: ({ numbers }) => numbers.toReversed(),
  },
  sorted: {
    everyday: true,
    cost: 'sorts',
    ours: ({ numbers }) => iter(numbers).sorted().toArray(),
    array: ({ numbers }) => numbers.toSorted((a, b) => a - b),
  },
  'sorted, with a comparator': {
    cost: 'sorts',
    ours: ({ orders }) =>
      iter(orders)
        .sorted((a, b) => a.price - b.price)
        .toArray(),
    array: ({ orders }) => orders.toSorted((a, b) => a.price - b.price),
  },
  sortedBy: {
    everyday: true,
    cost: 'sorts',
    ours: ({ orders }) =>
      iter(orders)
        .sortedBy((order) => order.price)
        .toArray(),
    array: ({ orders }) => es.sortBy(orders, [(order) => order.price]),
  },
  shuffled: {
    cost: 'buffers',
    answer: (numbers) => numbers.toSorted(),
    ours: ({ numbers }) => iter(numbers).shuffled().toArray(),
    array: ({ numbers }) => es.shuffle(numbers),
  },

  tee: {
    reads: 2,
    ours({ numbers }) {
      const [first, second] = iter(numbers).tee();
      return [iter(first).toArray(), iter(second).toArray()];
    },
    array: ({ numbers }) => [numbers.slice(), numbers.slice()],
  },
  partitionLazy: {
    ours({ numbers }) {
      const [even, odd] = iter(numbers).partitionLazy((n) => n % 2 === 0);
      return [iter(even).toArray(), iter(odd).toArray()];
    },
    array: ({ numbers }) => es.partition(numbers, (n) => n % 2 === 0),
  },

  peekable: {
    only: 'class',
    ours({ numbers }) {
      const items = iter(numbers).peekable();
      let rises = 0;
      for (const n of items) if (items.peek().value > n) rises++;
      return rises;
    },
    array: ({ numbers }) => numbers.filter((n, at) => numbers[at + 1] > n).length,
  },
  borrow: {
    ours: ({ numbers }) => iter(numbers).borrow().toArray(),
    array: ({ numbers }) => numbers.slice(),
  },
  finally: {
    ours: ({ numbers }) =>
      iter(numbers)
        .finally(() => {})
        .toArray(),
    array: ({ numbers }) => numbers.slice(),
  },
  pipe: {
    only: 'class',
    ours: ({ numbers }) =>
      iter(numbers)
        .pipe((items) => items.map((n) => n - 1))
        .toArray(),
    array: ({ numbers }) => numbers.map((n) => n - 1),
  },
  flow: {
    only: 'fn',
    ours: ({ numbers }) =>
      fn.flow(
        fn.map((n) => n - 2),
        fn.toArray(),
      )(numbers),
    array: ({ numbers }) => es.flow((items) => items.map((n) => n - 2))(numbers),
  },
  gather: {
    ours: ({ numbers }) =>
      iter(numbers)
        .gather(() => ({ step: (n) => (n % 2 ? [n, -n] : undefined) }))
        .toArray(),
    array: ({ numbers }) => numbers.flatMap((n) => (n % 2 ? [n, -n] : [])),
  },
});
