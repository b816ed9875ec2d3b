import { figure, printTable, verdict } from './report.js';

const target = (wording, holds) => (what, limit, value, note) => ({
  what,
  goal: `${wording} ${limit}`,
  value,
  note,
  isMet: holds(value, limit),
});

export const atLeast = target('at least', (value, limit) => value >= limit);
export const atMost = target('at most', (value, limit) => value <= limit);
export const above = target('above', (value, limit) => value > limit);

/** A target whose contenders or workloads were left out of the run has no row. */
export function printTargets(targets) {
  const rows = targets
    .filter(({ value }) => !Number.isNaN(value))
    .map(({ what, goal, value, note, isMet }) => [
      what,
      goal,
      note ? `${figure(value)} (${note})` : figure(value),
      verdict(isMet),
    ]);
  if (rows.length > 0) printTable(['Ratio of times', 'Target', 'Measured', ''], rows);
}
