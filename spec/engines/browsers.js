import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { CHROMIUM_ARGUMENTS, FIREFOX_PREFERENCES } from '../support/browser-settings.js';
import { findChromium, findFirefox } from '../support/programs.js';

/** Each opens a page in a headless browser of its own, and gives `{ exited, close }`. */
export const BROWSERS = {
  async chromium(url) {
    const browser = await chromium.launch({
      executablePath: findChromium(),
      args: CHROMIUM_ARGUMENTS,
    });
    await (await browser.newPage()).goto(url, { waitUntil: 'commit' });
    return { exited: once(browser, 'disconnected'), close: () => browser.close() };
  },

  async firefox(url) {
    const profile = mkdtempSync(join(tmpdir(), 'hiterator-'));
    const preferences = Object.entries(FIREFOX_PREFERENCES).map(
      ([name, value]) => `user_pref("${name}", ${value});\n`,
    );
    writeFileSync(join(profile, 'user.js'), preferences.join(''));
    const child = spawn(findFirefox(), ['--headless', '--no-remote', '--profile', profile, url], {
      stdio: 'ignore',
      env: { ...process.env, HOME: profile },
    });
    const exited = once(child, 'exit');
    async function close() {
      child.kill();
      await exited;
      rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
    }
    return { exited, close };
  },
};
