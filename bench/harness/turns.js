/**
 * Times the chosen runs, and throws if two contenders' answers differ. They take turns at each run,
 * so a slow spell of the machine hits them alike. Noise only adds time, so the best round counts.
 * @param start Gives a contender's runner, whose `ask` calls a method of its stopwatch.
 * @param names The runs to time, by default all.
 */
export async function takeTurns(contenders, start, { names, alone, rounds, ms, passes }) {
  const entrants = [];
  const expected = {};
  const best = {};
  try {
    for (const name of contenders) entrants.push({ name, runner: await start(name) });
    await Promise.all(
      entrants.map(async (entrant) => {
        entrant.answers = await entrant.runner.ask('warmUp', {
          names: alone ? names : undefined,
          passes,
        });
      }),
    );
    for (const { name, answers } of entrants) {
      for (const [run, answer] of Object.entries(answers)) {
        expected[run] ??= { name, ...answer };
        if (expected[run].digest !== answer.digest)
          throw new Error(`${name} and ${expected[run].name} disagree on ${run}`);
      }
    }
    for (let round = 0; round < rounds; round++) {
      for (const run of names ?? Object.keys(expected)) {
        best[run] ??= {};
        for (const { name, runner } of entrants.filter(({ answers }) => run in answers)) {
          const ns = await runner.ask('time', { name: run, ms });
          best[run][name] = Math.min(best[run][name] ?? Infinity, ns);
        }
      }
      entrants.reverse();
    }
  } finally {
    for (const { runner } of entrants) await runner.stop();
  }
  return {
    names: Object.keys(best),
    /** NaN if it was not measured. */
    ns: (run, contender) => best[run]?.[contender] ?? NaN,
    lengthOf: (run) => expected[run]?.length ?? 0,
  };
}
