import { once } from 'node:events';
import { createServer } from 'node:http';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { findChromium } from '../../spec/support/programs.js';
import { pathOf } from './processes.js';

/** An isolated page's timer ticks every 5 µs, not every 100. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

const bundle = (contents) =>
  buildSync({
    stdin: { contents, resolveDir: pathOf('') },
    bundle: true,
    write: false,
    format: 'esm',
    logLevel: 'error',
  }).outputFiles[0].text;

/** Serves one page with one script. */
async function startServer(script) {
  const server = createServer(({ url }, response) => {
    const isScript = url === '/script.js';
    response.writeHead(200, {
      ...ISOLATION,
      'Content-Security-Policy': "script-src 'self'",
      'Content-Type': `${isScript ? 'text/javascript' : 'text/html'}; charset=utf-8`,
    });
    response.end(isScript ? script : '<script type="module" src="/script.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Opens a page whose script sets `globalThis.stopwatch`, and gives a runner for `takeTurns`. */
async function startPage(browser, source) {
  const server = await startServer(bundle(source));
  try {
    // Each page has a context of its own, and so a process of its own.
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    if (errors.length > 0) throw errors[0];
    if (!(await page.evaluate(() => globalThis.crossOriginIsolated)))
      throw new Error('The page is not cross-origin isolated, so its timer is too coarse.');
    return {
      ask: (...request) =>
        page.evaluate(([method, argument]) => globalThis.stopwatch[method](argument), request),
      stop: () => page.close(),
    };
  } finally {
    server.close();
  }
}

export async function launchChromium() {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  return {
    majorVersion: parseInt(browser.version()),
    startPage: (source) => startPage(browser, source),
    close: () => browser.close(),
  };
}
