export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** NaN stands for a figure that was not measured, and leaves its cell empty. */
export function figure(value) {
  if (Number.isNaN(value)) return '';
  if (value >= 100) return Math.round(value).toLocaleString('en');
  return value.toFixed(value < 10 ? 2 : 1);
}

/** Prints Markdown. Numbers become figures, and a column with none is left out. */
export function printTable(header, rows) {
  if (rows.length === 0) return;
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)),
  );
  const isUsed = (_, column) => cells.some((row) => row[column] !== '');
  for (const row of [header, header.map(() => '---'), ...cells])
    console.log(`| ${row.filter(isUsed).join(' | ')} |`);
  console.log();
}

export const verdict = (holds) => (holds ? 'met' : 'MISSED');

/** The greatest of the figures that were measured. */
export const worstOf = (...values) => Math.max(...values.filter((value) => !Number.isNaN(value)));

/** Each aim is `{ what, ratio, limit, note }`. One that the run left unmeasured has no row. */
export function printAims(aims) {
  printTable(
    ['Ratio of times', 'Measured', 'Aim, at most', '', 'Note'],
    aims
      .filter(({ ratio }) => Number.isFinite(ratio))
      .map(({ what, ratio, limit, note = '' }) => [
        what,
        ratio,
        String(limit),
        verdict(ratio <= limit),
        note,
      ]),
  );
}
