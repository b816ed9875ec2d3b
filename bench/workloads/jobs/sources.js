export default ({ iter, fn, es }) => ({
  'iter.from, a Set': {
    everyday: true,
    ours: ({ set }) =>
      iter(set)
        .map((n) => n + 7)
        .toArray(),
    array: ({ set }) => Array.from(set, (n) => n + 7),
  },
  'iter.from, a generator': {
    ours: ({ generate }) => iter(generate()).toArray(),
    array: ({ generate }) => [...generate()],
  },
  'iter.empty': { cost: 'fixed', ours: () => iter.empty().toArray(), array: () => [] },
  'iter.of': {
    ours: ({ numbers }) => iter.of(...numbers).toArray(),
    array: ({ numbers }) => Array.of(...numbers),
  },
  'iter.range': {
    everyday: true,
    ours: ({ size }) => iter.range(size).toArray(),
    array: ({ size }) => es.range(size),
  },
  'iter.count': {
    only: 'class',
    ours: ({ size }) => iter.count({ start: 5 }).take(size).toArray(),
    array: ({ size }) => es.range(5, size + 5),
  },
  'iter.repeat': {
    ours: ({ size }) => iter.repeat(7, size).toArray(),
    array: ({ size }) => Array(size).fill(7),
  },
  'iter.iterate': {
    ours: ({ size }) =>
      iter
        .iterate(1, (n) => (n * 3) % 1009)
        .take(size)
        .toArray(),
    loop({ size }) {
      const out = [];
      for (let n = 1; out.length < size; n = (n * 3) % 1009) out.push(n);
      return out;
    },
  },
  'iter.entries': {
    cost: 'hashes',
    ours: ({ record }) => iter.entries(record).toArray(),
    array: ({ record }) => Object.entries(record),
  },
  'iter.random': {
    answer: (numbers) => numbers.length,
    ours: ({ size }) => iter.random().take(size).toArray(),
    array: ({ size }) => Array.from({ length: size }, () => Math.random()),
  },
  'iter.randomBytes': {
    cost: 'system',
    answer: (chunks) => chunks.map((chunk) => chunk.length),
    ours: ({ size }) => iter.randomBytes({ bufferSize: 16 }).take(size).toArray(),
    array: ({ size }) =>
      Array.from({ length: size }, () => crypto.getRandomValues(new Uint8Array(16))),
  },
  'iter.concat': {
    only: 'class',
    ours: ({ numbers, others }) => iter.concat(numbers, others).toArray(),
    array: ({ numbers, others }) => numbers.concat(others),
  },
  'iter.zip': {
    only: 'class',
    reads: 2,
    ours: ({ numbers, others }) => iter.zip([numbers, others]).toArray(),
    array: ({ numbers, others }) => es.zip(numbers, others),
  },
  'iter.zipKeyed': {
    reads: 2,
    ours: ({ numbers, others }) => iter.zipKeyed({ x: numbers, y: others }).toArray(),
    array: ({ numbers, others }) => numbers.map((x, at) => ({ x, y: others[at] })),
  },
  reusable: {
    only: 'fn',
    ours: ({ generate }) => fn.pipe(fn.reusable(generate), fn.toArray()),
    array: ({ generate }) => [...generate()],
  },
});
