import { isChosenContender, isChosenWorkload, ROUNDS } from './settings.js';

/**
 * Adds one figure a round to `times`, for each chosen contender and workload. `start` gives a
 * contender's runner, which has `warmUp`, `time` and `stop`. Throws if two answers differ.
 * The contenders take turns at each workload, so a slow spell of the machine hits them alike.
 */
export async function takeTurns(contenders, start, times) {
  const expected = {};
  const entrants = [];
  try {
    for (const name of contenders.filter(isChosenContender)) {
      const entrant = { name, runner: await start(name) };
      entrants.push(entrant);
      entrant.answers = await entrant.runner.warmUp();
      for (const [workload, answer] of Object.entries(entrant.answers)) {
        expected[workload] ??= { name, answer };
        if (expected[workload].answer !== answer)
          throw new Error(`${name} and ${expected[workload].name} disagree on ${workload}`);
      }
    }
    const workloads = Object.keys(expected).filter(isChosenWorkload);
    for (let round = 0; round < ROUNDS; round++) {
      for (const workload of workloads) {
        for (const { name, runner, answers } of entrants) {
          if (workload in answers) times.add(name, workload, await runner.time(workload));
        }
      }
      entrants.reverse();
    }
  } finally {
    for (const { runner } of entrants) await runner.stop();
  }
}
