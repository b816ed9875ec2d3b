import { checkBoolean, checkBound, optionalFunction } from '../../../protocol/checks.js';
import {
  type AsyncCursor,
  type Cursor,
  type Done,
  Failure,
  isEnd,
} from '../../../protocol/cursor.js';
import { settle } from '../../../protocol/promises.js';
import { Queue } from '../../../protocol/queue.js';
import { abortError, contextOf, signalIn } from '../../../platform/abort.js';
import { abortable } from '../../../engine/async/interruptible.js';
import { OutputQueue, type ReadAhead, readAhead } from '../../../engine/async/output-queue.js';
import { CallPolicy } from '../../../calls/call-policy.js';
import { Lanes } from './lanes.js';
import { MapperCall, RunningCalls } from './running-calls.js';
import type { CallOptions } from '../../../calls/options.js';
import type { Weigher } from '../../../calls/weight.js';
import type { CallContext } from '../../../types.js';

export type Mapper<T> = (value: T, index: number, context: CallContext) => unknown;

export type SchedulerOptions = Partial<CallOptions> & {
  perKey?: unknown;
  fallback?: unknown;
  weight?: unknown;
};

/** What makes the calls of `walkConcurrent` feed themselves. Either may throw. */
export interface Walk<T> {
  isNew(item: T): boolean;
  forEachChild(result: unknown, item: T, index: number, take: (child: T) => void): void;
}

const BUFFER_WITH_KEYS = 1024;
/** So many calls may wait for their first turn of a rate, unless `buffer` asks for more. */
const MAX_AWAITING_TURN = 1024;

const asSettled = (outcome: unknown): PromiseSettledResult<unknown> =>
  outcome instanceof Failure
    ? { status: 'rejected', reason: outcome.error }
    : { status: 'fulfilled', value: outcome };

/** Decides when each item is read and each call starts, and passes the outcomes on. */
export class Scheduler<T, U> {
  readonly cursor: Cursor<U>;
  readonly #mapper: Mapper<T>;
  readonly #fallback: ((error: unknown, item: T) => unknown) | undefined;
  readonly #weigh: Weigher<T> | undefined;
  readonly #walk: Walk<T> | undefined;
  readonly #lanes: Lanes | undefined;
  readonly #policy: CallPolicy;
  readonly #source: ReadAhead;
  readonly #concurrency: number;
  readonly #buffer: number;
  readonly #maxAwaitingTurn: number;
  readonly #isOrdered: boolean;
  readonly #settles: boolean;
  readonly #isPlain: boolean;

  /** The calls of a walk that have not started, unless the lanes hold them. */
  readonly #queued = new Queue<MapperCall<T, U>>();
  readonly #running = new RunningCalls();
  /** The calls whose outcome is not in the output yet. Only when they are ordered. */
  readonly #inOrder = new Queue<MapperCall<T, U>>();
  /** The calls whose outcome is in the output, waiting for a pull. */
  readonly #inOutput = new Queue<MapperCall<T, U>>();
  readonly #output = new OutputQueue<U>(() => this.#inOutput.shift());
  #index = 0;
  /** How many calls have not started, and how many of those are for items of the input. */
  #waiting = 0;
  #waitingFromInput = 0;
  /** How many of the running calls have not made their first attempt. */
  #awaitingTurn = 0;
  /** User code that pulls the chain from inside a loop of ours must not see the work half done. */
  #isBusy = false;
  /** How the source ended. That is passed on after the calls already started. */
  #end: Done | Failure | undefined;
  /** The first failure, of a call or the source. It stands for every later one, which its abort may have caused. */
  #failure: Failure | undefined;

  constructor(
    method: string,
    input: AsyncCursor<T>,
    mapper: Mapper<T>,
    options: SchedulerOptions,
    walk?: Walk<T>,
  ) {
    const { perKey, ordered = true, settle: settles = false } = options;
    this.#mapper = mapper;
    this.#walk = walk;
    this.#concurrency = checkBound(`${method}: concurrency`, options.concurrency, 1);
    const { buffer = perKey === undefined ? this.#concurrency : BUFFER_WITH_KEYS } = options;
    this.#buffer = checkBound(`${method}: buffer`, buffer, 0);
    this.#maxAwaitingTurn = Math.max(MAX_AWAITING_TURN, options.buffer ?? 0);
    this.#isOrdered = !walk && checkBoolean(`${method}: ordered`, ordered);
    this.#settles = checkBoolean(`${method}: settle`, settles);
    this.#fallback = optionalFunction(`${method}: fallback`, options.fallback);
    const signal = signalIn(method, options);
    this.#policy = new CallPolicy(method, options);
    this.#weigh = this.#policy.weigherFor(options.weight);
    this.#isPlain = this.#policy.isIdle && !this.#fallback;
    const advance = (): void => this.#advance();
    if (perKey !== undefined) this.#lanes = new Lanes(`${method}: perKey`, perKey, advance);

    this.#source = readAhead(
      input,
      () => this.#wantsItem(),
      (outcome) => this.#take(outcome),
    );
    const onPull = walk ? advance : this.#source.fill;
    const output = this.#output.open(onPull, this.#source, () => this.#abortUndelivered());
    this.cursor = this.#policy.drained(abortable(output, signal));
  }

  #isOpen(): boolean {
    return this.#failure === undefined && !this.#output.isClosed;
  }

  /** Whether fewer results than the limit are on their way to the reader, counting `more`. */
  #hasRoom(more: number): boolean {
    return more + this.#output.ready.length < this.#concurrency + this.#buffer;
  }

  #canStart(): boolean {
    const { size } = this.#running;
    return size < this.#concurrency && this.#isOpen() && this.#hasRoom(size);
  }

  #wantsItem(): boolean {
    if (!this.#isOpen() || this.#waitingFromInput >= Math.max(this.#buffer, 1)) return false;
    if (this.#awaitingTurn >= this.#maxAwaitingTurn) return false;
    // A walk's queue may never run empty, so its input does not wait for that.
    if (this.#walk) return true;
    const { size } = this.#running;
    const undelivered = this.#isOrdered ? this.#inOrder.length : size + this.#waiting;
    return size < this.#concurrency && this.#hasRoom(undelivered);
  }

  #take(outcome: T | Done | Failure): void {
    if (isEnd(outcome)) return this.#noteEnd(outcome);
    if (this.#failure) return;
    if (this.#lanes || this.#walk)
      return this.#enqueueAndAdvance(() => this.#enqueue(outcome, true));
    const call = this.#callFor(outcome);
    if (this.#isPlain) this.#startPlain(call);
    else this.#start(call);
  }

  #callFor(item: T): MapperCall<T, U> {
    const call = new MapperCall<T, U>(item, this.#index++);
    if (this.#isOrdered) this.#inOrder.push(call);
    return call;
  }

  #enqueue(item: T, isFromInput: boolean): void {
    if (this.#walk && !this.#walk.isNew(item)) return;
    const call = this.#callFor(item);
    call.isFromInput = isFromInput;
    this.#waiting++;
    if (isFromInput) this.#waitingFromInput++;
    if (this.#lanes) this.#lanes.add(call);
    else this.#queued.push(call);
  }

  /** An error from `key` or `children` belongs to no call, so it fails the chain as a source's error does. */
  #enqueueAndAdvance(enqueue: () => void): void {
    const wasBusy = this.#isBusy;
    this.#isBusy = true;
    try {
      enqueue();
    } catch (error) {
      this.#noteEnd(new Failure(error));
    }
    this.#isBusy = wasBusy;
    this.#advance();
  }

  #start(call: MapperCall<T, U>): void {
    const mapper = this.#mapper;
    const { item, index, lane } = call;
    const attempt = (context: CallContext): unknown => {
      if (context.attempt === 1) this.#noteFirstTurn();
      try {
        return mapper(item, index, context);
      } finally {
        if (lane) this.#lanes!.noteAttempt(lane);
      }
    };
    this.#running.add(call);
    const failure = this.#setWeight(call);
    if (failure) {
      if (lane) this.#lanes!.noteAttempt(lane); // or its key would never get that turn back
      return this.#afterAttempts(call, failure);
    }
    this.#awaitingTurn++;
    this.#policy.run(call, attempt, (outcome) => this.#afterAttempts(call, outcome));
  }

  /** Gives a failure if the call cannot go on, as when `weight` has closed the chain. */
  #setWeight(call: MapperCall<T, U>): Failure | undefined {
    if (!this.#weigh) return undefined;
    try {
      call.weight = this.#weigh(call.item, call.index);
    } catch (error) {
      return new Failure(error);
    }
    return call.isAborted ? new Failure(abortError()) : undefined;
  }

  #noteFirstTurn(): void {
    this.#awaitingTurn--;
    if (this.#awaitingTurn === this.#maxAwaitingTurn - 1) this.#source.fill();
  }

  /** The usual case, spared the work of the policy. */
  #startPlain(call: MapperCall<T, U>): void {
    const mapper = this.#mapper;
    this.#running.add(call);
    settle(
      (context) => mapper(call.item, call.index, context),
      contextOf(call.nextAttempt()),
      (outcome) => this.#afterAttempts(call, outcome),
    );
  }

  #afterAttempts(call: MapperCall<T, U>, outcome: unknown): void {
    const fallback = this.#fallback;
    const hasFailed = outcome instanceof Failure;
    if (hasFailed && fallback && !call.isAborted) {
      return this.#policy.runOnce(
        (error) => fallback(error, call.item),
        outcome.error,
        (result) => this.#finish(call, result, false),
      );
    }
    this.#finish(call, outcome, !hasFailed);
  }

  #finish(call: MapperCall<T, U>, given: unknown, hasSucceeded: boolean): void {
    const { item } = call;
    const outcome = (this.#settles ? asSettled(given) : given) as U | Failure; // `U` follows `settle`
    call.item = undefined as T; // a result may wait long for its reader
    call.outcome = outcome instanceof Failure ? this.#noteFailure(outcome) : outcome;
    call.isSettled = true;
    this.#running.delete(call);
    if (this.#output.isClosed) return;
    if (call.lane) this.#lanes!.noteFinished(call.lane);
    if (!this.#isOrdered) this.#pass(call);
    const walk = this.#walk;
    if (!walk || !hasSucceeded || this.#failure) return this.#advance();
    this.#enqueueAndAdvance(() =>
      walk.forEachChild(given, item, call.index, (child) => this.#enqueue(child, false)),
    );
  }

  /** Starts the calls that can start, and passes on the outcomes that are due. */
  #advance(): void {
    if (this.#isBusy) return; // whoever is busy advances afterwards
    if (this.#waiting > 0) this.#startWaiting();
    const inOrder = this.#inOrder;
    while (inOrder.length > 0 && inOrder.peek()!.isSettled) this.#pass(inOrder.shift());
    if (this.#end !== undefined || this.#failure !== undefined) this.#passEnd();
    this.#source.fill();
  }

  #startWaiting(): void {
    this.#isBusy = true;
    while (this.#waiting > 0 && this.#canStart()) {
      const call = this.#lanes ? (this.#lanes.next() as MapperCall<T, U>) : this.#queued.shift();
      if (!call) break;
      this.#waiting--;
      if (call.isFromInput) this.#waitingFromInput--;
      this.#start(call);
    }
    this.#isBusy = false;
  }

  #passEnd(): void {
    const failure = this.#failure;
    // After a failure, the next call in order may be one that will never start.
    if (failure && this.#inOrder.peek()?.position === -1) this.#output.push(failure);
    const isIdle = this.#running.size === 0 && (this.#waiting === 0 || failure);
    if (this.#end && isIdle) this.#output.push(failure ?? this.#end);
  }

  #pass(call: MapperCall<T, U>): void {
    this.#inOutput.push(call);
    this.#output.push(call.outcome);
  }

  #noteEnd(end: Done | Failure): void {
    this.#end = end;
    if (end instanceof Failure) this.#noteFailure(end);
    this.#advance();
  }

  /** A call that has succeeded is left alone, since its result may still be delivered. */
  #noteFailure(latest: Failure): Failure {
    if (this.#failure) return this.#failure;
    this.#failure = latest;
    this.#running.abort();
    return latest;
  }

  #abortUndelivered(): void {
    this.#policy.stopTimers();
    this.#lanes?.close();
    this.#running.abort();
    for (const undelivered of [this.#inOutput, this.#inOrder, this.#queued]) {
      while (undelivered.length > 0) undelivered.shift().abort();
    }
  }
}
