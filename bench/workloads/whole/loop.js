import * as data from './data.js';

const { numbers, others, orders } = data;

export default {
  numbers() {
    let sum = 0;
    for (let i = 0; i < numbers.length; i++) if ((numbers[i] * 3) % 2 === 0) sum += numbers[i] * 3;
    return sum;
  },
  objects() {
    const ids = [];
    for (const order of orders)
      if (order.isPaid && order.price * order.quantity > 50) ids.push(order.id);
    return ids;
  },
  generator() {
    const found = [];
    for (const n of data.naturals())
      if ((n * 7) % 3 === 0 && found.push(n * 7) === data.SIZE / 4) break;
    return found;
  },
  'for...of'() {
    let sum = 0;
    for (const n of numbers) if ((n + 1) % 3 > 0) sum += n + 1;
    for (const order of orders) if (order.isPaid) sum += order.quantity;
    return sum;
  },
  'short arrays'() {
    let sum = 0;
    for (const list of data.shortLists) {
      const large = [];
      for (const n of list) if ((n + 2) % 2 === 1) sum += n + 2;
      for (const n of list) if (n > 5000) large.push(n - 1);
      sum += large.length;
    }
    return sum;
  },
  flatMap() {
    let sum = 0;
    for (const row of data.nested) for (const n of row.parts) if (n > 100) sum += n;
    return sum;
  },
  groupBy() {
    const groups = Object.create(null);
    for (const order of orders) if (order.isPaid) (groups[order.region] ??= []).push(order);
    return groups;
  },
  reduceBy() {
    const totals = new Map();
    for (const { region, price } of orders) totals.set(region, (totals.get(region) ?? 0) + price);
    return [...totals];
  },
  joinBy() {
    const byId = new Map();
    for (const order of orders) {
      const found = byId.get(order.id);
      if (found) found.push(order);
      else byId.set(order.id, [order]);
    }
    const pairs = [];
    for (const n of numbers) for (const order of byId.get(n) ?? []) pairs.push([n, order]);
    return pairs;
  },
  chunks() {
    let sum = 0;
    for (let i = 0; i < numbers.length; i += 8) {
      const chunk = numbers.slice(i, i + 8);
      sum += chunk[0] + chunk[7];
    }
    return sum;
  },
  windows() {
    let sum = 0;
    for (let i = 3; i <= numbers.length; i++) {
      const run = numbers.slice(i - 3, i);
      if (run[0] < run[2]) sum += run[1];
    }
    return sum;
  },
  zip() {
    let sum = 0;
    for (let i = 0; i < numbers.length; i++) sum += others[i] - numbers[i];
    return sum;
  },
  intersection() {
    const known = new Set(others);
    const common = [];
    for (const n of numbers) if (known.has(n)) common.push(n);
    return common;
  },
  Set() {
    let sum = 0;
    for (const n of data.set) if (n % 2 === 0) sum += n % 1000;
    return sum;
  },
  Map() {
    let sum = 0;
    for (const [key, value] of data.map) if (key % 2 === 0) sum += value;
    return sum;
  },
  text() {
    let letters = 0;
    for (const raw of data.textLines) {
      const line = raw.trim();
      if (line.startsWith('*'))
        for (const word of line.split(' ')) if (word.length > 3) letters += word.length;
    }
    return letters;
  },
  async async() {
    let sum = 0;
    for await (const n of data.asyncNumbers()) if ((n * 3) % 2 === 0) sum += n * 3;
    return sum;
  },
  async 'async callback'() {
    const triple = async (n) => n * 3;
    let sum = 0;
    for await (const n of data.asyncNumbers()) {
      const tripled = await triple(n);
      if (tripled % 4 === 0) sum += tripled;
    }
    return sum;
  },
  async 'async, for await'() {
    let sum = 0;
    for await (const n of data.asyncNumbers()) if ((n + 1) % 3 > 0) sum += n + 1;
    return sum;
  },
};
