import { figure, printTable } from './report.js';

/**
 * Prints the first contender's milliseconds, and the others' times as multiples of it.
 * Contenders and workloads that were not measured are left out.
 */
export function printComparison(times, workloads, contenders) {
  const [base, ...others] = contenders.filter((name) =>
    workloads.some((workload) => times.has(name, workload)),
  );
  if (base === undefined) return;

  function cell(name, workload) {
    if (!times.has(name, workload)) return '';
    if (!times.has(base, workload)) return `${figure(times.best(name, workload))} ms`;
    const ratio = figure(times.ratio(name, base, workload));
    const spread = times.spread(name, base, workload);
    return Number.isNaN(spread) ? ratio : `${ratio} ±${Math.round(100 * spread)}%`;
  }

  printTable(
    ['Workload', `${base}, ms`, ...others],
    workloads
      .filter((workload) => [base, ...others].some((name) => times.has(name, workload)))
      .map((workload) => [
        workload,
        figure(times.best(base, workload)),
        ...others.map((name) => cell(name, workload)),
      ]),
  );
}
