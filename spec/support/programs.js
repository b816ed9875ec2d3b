import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path in an environment variable, or else the first of `names` on PATH. */
function findProgram(variable, names) {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  const found = process.env[variable] ?? onPath.find(existsSync);
  if (!found)
    throw new Error(`No ${names[0]} on PATH: install it, or set ${variable} to its path.`);
  return found;
}

export const findChromium = () => findProgram('CHROMIUM', ['chromium', 'chromium-browser']);
export const findFirefox = () => findProgram('FIREFOX', ['firefox-esr', 'firefox']);
export const findJsc = () => findProgram('JSC', ['jsc']);
export const findSpiderMonkey = () => findProgram('SPIDERMONKEY', ['js102']);
