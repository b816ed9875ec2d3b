import { type Closable, noop, type WindDown } from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import { SteadyClock } from '../../platform/clock.js';
import { Alarm } from '../../platform/timer.js';

/** Only waiting can tell a generator that does one item's work from an endless one. */
const INNER_SOURCE_MS = 250;

/** The route by which a graceful stop reached a cursor. */
interface Path {
  onRefusal: () => void;
  isAhead?: boolean;
  isFollowed?: boolean;
  /** Through a source that was opened for one item of several, rather than one of the chain's own. */
  isWork?: boolean;
}

/** Takes a graceful stop to every source behind a chain, and calls `giveUp` if the chain will not end by it. */
export class WindingDown {
  readonly #giveUp: () => void;
  readonly #reached = new WeakSet<Closable>();
  readonly #toReach: [Closable, WindDown][] = [];
  #isPassing = false;
  #hasStoppedOne = false;
  #hasMetOther = false;
  /** The inner sources that have refused, oldest first. */
  readonly #deadlines = new Queue<{ time: number; isOpen: () => boolean }>();
  readonly #clock = new SteadyClock();
  readonly #alarm = new Alarm(this.#clock, () => this.#checkDeadlines());
  /** The deadlines are in this time, which passes only during a pull. So a slow reader costs a source nothing. */
  #waited = 0;
  #pullStartedAt: number | undefined;

  constructor(giveUp: () => void) {
    this.#giveUp = giveUp;
  }

  start(chain: Closable): void {
    this.#request({ onRefusal: this.#giveUp }).passTo(chain);
    // With no pushed or polled source, there is no buffer to wait for.
    if (this.#hasMetOther && !this.#hasStoppedOne) this.#giveUp();
  }

  /** It looks at the deadlines too, since a source that never waits keeps a timer from firing. */
  notePullStart(): void {
    this.#pullStartedAt ??= this.#clock.now();
    this.#checkDeadlines();
  }

  notePullEnd(): void {
    this.#waited = this.#now();
    this.#pullStartedAt = undefined;
    this.#alarm.stop();
  }

  #now(): number {
    const startedAt = this.#pullStartedAt;
    return this.#waited + (startedAt === undefined ? 0 : this.#clock.now() - startedAt);
  }

  #checkDeadlines(): void {
    const deadlines = this.#deadlines;
    while (deadlines.length > 0 && !deadlines.peek()!.isOpen()) deadlines.shift();
    if (deadlines.length === 0 || this.#pullStartedAt === undefined) return;
    const left = deadlines.peek()!.time - this.#now();
    // Less than a timer's step counts as 0, or rounding could set the alarm for ever.
    if (left < 1) this.#giveUp();
    else this.#alarm.set(this.#clock.now() + left);
  }

  #request(path: Path): WindDown {
    const { onRefusal, isAhead = false, isFollowed = false, isWork } = path;
    const noteOther = (): void => {
      this.#hasMetOther ||= !isAhead && !isWork;
    };
    const innerPath = (isOpen: () => boolean): Path =>
      isAhead
        ? path
        : { onRefusal: () => this.#setDeadline(isOpen), isFollowed, isWork: isFollowed };
    const request: WindDown = {
      isAhead,
      isFollowed,
      followed: () => this.#request({ ...path, isFollowed: true }),
      passTo: (input) => input && this.#reach(input, request),
      passToInner: (inner, isOpen) => this.#reach(inner, this.#request(innerPath(isOpen))),
      passAhead: (input) =>
        this.#reach(input, this.#request({ onRefusal: noop, isAhead: true, isFollowed: true })),
      accept: () => {
        this.#hasStoppedOne = true;
      },
      noteFinite: noteOther,
      refuse() {
        noteOther();
        onRefusal();
      },
    };
    return request;
  }

  #reach(input: Closable, request: WindDown): void {
    this.#toReach.push([input, request]);
    if (this.#isPassing) return;
    this.#isPassing = true;
    while (this.#toReach.length > 0) this.#ask(...this.#toReach.pop()!);
    this.#isPassing = false;
  }

  #ask(input: Closable, request: WindDown): void {
    if (this.#reached.has(input)) return;
    if (!request.isAhead) this.#reached.add(input);
    if (input.windDown) input.windDown(request);
    else if ('pull' in input) request.refuse();
  }

  #setDeadline(isOpen: () => boolean): void {
    this.#deadlines.push({ time: this.#now() + INNER_SOURCE_MS, isOpen });
    if (this.#deadlines.length === 1) this.#checkDeadlines();
  }
}
