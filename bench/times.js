import { geometricMean } from './report.js';

const everyRound = () => true;

/** Milliseconds by contender, workload and round. A figure that needs a missing one is NaN. */
export class Times {
  #byWorkload = new Map();

  add(contender, workload, milliseconds) {
    const byContender = this.#byWorkload.get(workload) ?? {};
    this.#byWorkload.set(workload, byContender);
    byContender[contender] ??= [];
    byContender[contender].push(milliseconds);
  }

  get workloads() {
    return [...this.#byWorkload.keys()];
  }

  has(contender, workload) {
    return this.#rounds(contender, workload).length > 0;
  }

  /** Noise only ever adds time, so the best round stands for each. */
  best(contender, workload, counts = everyRound) {
    const rounds = this.#rounds(contender, workload).filter((_, round) => counts(round));
    return rounds.length > 0 ? Math.min(...rounds) : NaN;
  }

  ratio(contender, base, workload, counts) {
    return this.best(contender, workload, counts) / this.best(base, workload, counts);
  }

  /** Half the gap between the ratios of the odd and the even rounds, as a share of their mean. */
  spread(contender, base, workload) {
    const odd = this.ratio(contender, base, workload, (round) => round % 2 === 1);
    const even = this.ratio(contender, base, workload, (round) => round % 2 === 0);
    return Math.abs(odd - even) / (odd + even);
  }

  meanRatio(contender, base, workloads) {
    return geometricMean(workloads.map((workload) => this.ratio(contender, base, workload)));
  }

  #rounds(contender, workload) {
    return this.#byWorkload.get(workload)?.[contender] ?? [];
  }
}
