// What `console.table` prints: a row for each entry, and a column for each of their properties.
import { inspect } from 'node-inspect-extracted';

const isObject = (value) => typeof value === 'object' && value !== null;
const cellOf = (value) => inspect(value, { depth: 0, breakLength: Infinity });

function entriesOf(data) {
  if (data instanceof Map) return [...data].map(([key, value]) => [cellOf(key), value]);
  return Object.entries(data instanceof Set ? [...data] : data);
}

/** Gives nothing for a value that has no entries, which is logged as usual. */
export function tableOf(data, columns) {
  const rows = (isObject(data) ? entriesOf(data) : []).map(([key, value]) => [
    key,
    isObject(value) ? value : { Values: value },
  ]);
  if (rows.length === 0) return undefined;
  const names = columns ?? [...new Set(rows.flatMap(([, row]) => Object.keys(row)))];
  const cells = [
    ['(index)', ...names.map(String)],
    ...rows.map(([key, row]) => [
      key,
      ...names.map((name) => (name in row ? cellOf(row[name]) : '')),
    ]),
  ];
  const widths = cells[0].map((_, at) =>
    cells.reduce((most, row) => Math.max(most, row[at].length), 0),
  );
  return cells
    .map((row) =>
      row
        .map((cell, at) => cell.padEnd(widths[at]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
