export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** NaN stands for a figure that was not measured, and leaves its cell empty. */
export function figure(value) {
  if (Number.isNaN(value)) return '';
  return value.toFixed(value < 10 ? 2 : 1);
}

export function printTable(header, rows) {
  for (const row of [header, header.map(() => '---'), ...rows])
    console.log(`| ${row.join(' | ')} |`);
  console.log();
}

export const verdict = (holds) => (holds ? 'met' : 'MISSED');
