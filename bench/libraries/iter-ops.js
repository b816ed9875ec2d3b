import { filter, flatMap, map, page, pipe, reduce, take, toArray, zip } from 'iter-ops';
import * as data from '../data.js';

const sum = () => reduce((total, n) => total + n, 0);

export default {
  numbers: () =>
    pipe(
      data.numbers,
      map((n) => n * 3),
      filter((n) => n % 2 === 0),
      sum(),
    ).first,
  objects: () =>
    pipe(
      data.orders,
      filter((order) => order.isPaid),
      map((order) => ({ id: order.id, total: order.price * order.quantity })),
      filter((sale) => sale.total > 50),
      map((sale) => sale.id),
      toArray(),
    ).first,
  generator: () =>
    pipe(
      data.naturals(),
      map((n) => n * 7),
      filter((n) => n % 3 === 0),
      take(data.SIZE / 4),
      toArray(),
    ).first,
  'for...of'() {
    let total = 0;
    for (const n of pipe(
      data.numbers,
      map((n) => n + 1),
      filter((n) => n % 3 > 0),
    ))
      total += n;
    for (const quantity of pipe(
      data.orders,
      filter((order) => order.isPaid),
      map((order) => order.quantity),
    ))
      total += quantity;
    return total;
  },
  'short arrays'() {
    let total = 0;
    for (const list of data.shortLists) {
      total += pipe(
        list,
        map((n) => n + 2),
        filter((n) => n % 2 === 1),
        sum(),
      ).first;
      total += pipe(
        list,
        filter((n) => n > 5000),
        map((n) => n - 1),
        toArray(),
      ).first.length;
    }
    return total;
  },
  flatMap: () =>
    pipe(
      data.nested,
      flatMap((row) => row.parts),
      filter((n) => n > 100),
      sum(),
    ).first,
  groupBy: () =>
    Object.groupBy(
      pipe(
        data.orders,
        filter((order) => order.isPaid),
      ),
      (order) => order.region,
    ),
  chunks: () =>
    pipe(
      data.numbers,
      page(8),
      map((chunk) => chunk[0] + chunk[7]),
      sum(),
    ).first,
  zip: () =>
    pipe(
      data.numbers,
      zip(data.others),
      map((pair) => pair[1] - pair[0]),
      sum(),
    ).first,
  intersection() {
    const known = new Set(data.others);
    return pipe(
      data.numbers,
      filter((n) => known.has(n)),
      toArray(),
    ).first;
  },
  Set: () =>
    pipe(
      data.set,
      filter((n) => n % 2 === 0),
      map((n) => n % 1000),
      sum(),
    ).first,
  Map: () =>
    pipe(
      data.map,
      filter(([key]) => key % 2 === 0),
      map(([, value]) => value),
      sum(),
    ).first,
  text: () =>
    pipe(
      data.textLines,
      map((line) => line.trim()),
      filter((line) => line.startsWith('*')),
      flatMap((line) => line.split(' ')),
      filter((word) => word.length > 3),
      reduce((letters, word) => letters + word.length, 0),
    ).first,
  async: () =>
    pipe(
      data.asyncNumbers(),
      map((n) => n * 3),
      filter((n) => n % 2 === 0),
      sum(),
    ).first,
};
