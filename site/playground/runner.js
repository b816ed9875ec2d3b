import { compile } from './compile.js';

/** Endless code that collects would soon use up the memory that it shares with the page. */
const MOST_SECONDS_BLOCKED = 5;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** Runs `source` in a worker, and hands its messages to `report`. Gives a function that stops it. */
export function run(source, report) {
  let body;
  try {
    body = compile(source);
  } catch (error) {
    report({ type: 'failure', text: `SyntaxError: ${error.message}` });
    report({ type: 'done' });
    return () => {};
  }

  const worker = new Worker(workerUrl);
  let watchdog;
  function stop() {
    clearTimeout(watchdog);
    worker.onmessage = null;
    worker.terminate();
  }
  function stopBlocked() {
    stop();
    const text = `Stopped after ${MOST_SECONDS_BLOCKED} s without a pause. Is a chain endless?`;
    report({ type: 'blocked', text });
  }
  function restartWatchdog() {
    clearTimeout(watchdog);
    watchdog = setTimeout(stopBlocked, MOST_SECONDS_BLOCKED * 1000);
  }

  worker.onmessage = ({ data }) => {
    restartWatchdog();
    if (data.type !== 'heartbeat') report(data);
  };
  worker.postMessage(body);
  restartWatchdog();
  return stop;
}
