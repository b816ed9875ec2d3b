/** All that one run of a chain touches: its clock, its signals, and the record that the law then checks. */
import { watchedController } from '../../support/signals.js';
import { ticks } from '../../support/time.js';

/** A source that waits this long stands for one that is silent. */
export const SILENCE = 100_000;

/** An item is a word, or whatever the steps have made of several. */
export const idsIn = (item) => String(item).match(/[a-z]\w*/g) ?? [];

export class World {
  /** What has gone wrong, in words. */
  violations = [];
  /** One for each source that was opened: `{ name, isReleased() }`. */
  sources = [];
  /** The ids that have left a source, and those that a step has dropped on purpose. */
  sent = [];
  dropped = new Set();
  /** The errors that were planted, and whether one has been thrown that no step was meant to handle. */
  errors = new Set();
  hasFailed = false;
  failedAt;
  hasSourceFailed = false;
  hasCaught = false;
  /** A source or a step has been used that a graceful stop cannot pass. */
  hasUnstoppable = false;
  hasPages = false;
  ownTimers = 0;
  /** How many callbacks are waiting. */
  callbacks = 0;
  controllers = [];
  /** Set by the reader, for the callbacks that act on their own chain. */
  pull = () => {};
  stop = () => {};
  /** Given to each pushed or polled source. */
  until;

  constructor(clock, face) {
    Object.assign(this, { clock, face, startedAt: clock.now });
  }

  get now() {
    return this.clock.now - this.startedAt;
  }

  check(holds, violation) {
    if (!holds) this.violations.push(violation);
  }

  /** A negative delay is that many microtasks. Zero is none, and gives no promise. */
  wait(delay) {
    if (delay <= 0) return delay < 0 ? ticks(-delay) : undefined;
    this.ownTimers++;
    return new Promise((resolve) => setTimeout(() => resolve(void this.ownTimers--), delay));
  }

  async work(delay) {
    this.callbacks++;
    await this.wait(delay);
    this.callbacks--;
  }

  controller() {
    const controller = watchedController();
    this.controllers.push(controller);
    return controller;
  }

  /** @param matters False for an error that is retried, or whose source has been stopped. */
  error(name, matters = true) {
    const error = new Error(name);
    this.errors.add(error);
    this.hasFailed ||= matters;
    if (matters) this.failedAt ??= this.now;
    return error;
  }

  send(id) {
    this.sent.push(id);
    return id;
  }

  /** Does what `act` says on call number `act.at`. Gives true if that call is to throw. */
  perform(act, call) {
    if (act?.at !== call) return false;
    if (act.does.includes('pull')) this.pull();
    if (act.does.includes('stop')) this.stop();
    return act.does.includes('throw');
  }

  /** A callback that gives `result(...args)` after the step's delay, and does the step's act. */
  callback({ delays, act }, result) {
    let calls = 0;
    return (...args) => {
      const call = calls++;
      const throws = this.perform(act, call);
      const finish = () => {
        if (throws) throw this.error('callback');
        return result(...args);
      };
      const delay = delays[call % delays.length];
      if (delay === 0) return finish();
      // As an `async` function that never awaits does, the shortest has settled when it returns.
      return delay === -1 ? (async () => finish())() : this.work(delay).then(finish);
    };
  }

  syncCallback({ act }, result) {
    return this.callback({ delays: [0], act }, result);
  }
}
