import { end, type Result } from './source.js';

/** An error is a function, called once a request takes it, so that a discarded one rejects nothing. */
export type Answer = Result | (() => Promise<never>);

export const failure =
  (error: unknown, waitFirst?: () => unknown): Answer =>
  async () => {
    await waitFirst?.();
    throw error;
  };

type Request = (result: Result | Promise<Result>) => void;

/** Room in the output for what one pull may bring. */
export class Place {
  previous: Place = this;
  next: Place = this;
  answer?: Answer;
  /** Set once its position is known, when it leaves the line. */
  request?: Request;
  /** It will get an answer, though that may not have come yet. */
  isSure = false;
  isRemoved = false;
  /** The source that was pulled for it. */
  readonly owner: unknown;

  constructor(owner?: unknown) {
    this.owner = owner;
  }
}

/**
 * Pairs overlapping requests with overlapping pulls, any of which may give no item. Each pull
 * has a place in a line. The first place takes the first request once it is sure of an answer.
 */
export class Ordering {
  /** By number, since they are served from the front and ended from the back. */
  readonly #requests = new Map<number, Request>();
  #served = 0;
  /** Both ends of a ring of places. */
  readonly #line = new Place();
  #places = 0;

  /** Whether there are more requests than places. */
  get isShort(): boolean {
    return this.#requests.size > this.#places;
  }

  request(): Promise<Result> {
    return new Promise((resolve) => {
      this.#requests.set(this.#served + this.#requests.size, resolve);
    });
  }

  reserve(owner: unknown): Place {
    const place = new Place(owner);
    place.next = this.#line;
    place.previous = this.#line.previous;
    place.previous.next = place;
    this.#line.previous = place;
    this.#places++;
    return place;
  }

  fill(place: Place, answer: Answer): void {
    place.answer = answer;
    place.request?.(typeof answer === 'function' ? answer() : answer);
  }

  /** Counts on an answer for this place and for the earlier ones of its owner. */
  confirmUpTo(last: Place): void {
    for (let place = last; place.owner === last.owner && !place.isSure; place = place.previous)
      place.isSure = true;
  }

  remove(place: Place): void {
    if (place.isRemoved) return;
    place.isRemoved = true;
    this.#unlink(place);
  }

  /** Removes this place and the later ones of its owner. */
  removeFrom(first: Place): void {
    while (first.next.owner === first.owner) this.remove(first.next);
    this.remove(first);
  }

  /** @param isFinal No more places will come, so the requests that have none are done. */
  deliver(isFinal: boolean): void {
    if (isFinal)
      for (let at = this.#served + this.#places; this.isShort; at++) this.#take(at)(end());
    for (let place = this.#line.next; place.answer || place.isSure; place = this.#line.next) {
      this.#unlink(place);
      place.request = this.#take(this.#served++);
      if (place.answer) this.fill(place, place.answer);
    }
  }

  #take(number: number): Request {
    const request = this.#requests.get(number)!;
    this.#requests.delete(number);
    return request;
  }

  #unlink(place: Place): void {
    place.previous.next = place.next;
    place.next.previous = place.previous;
    // A pull that never settles must not hold on to every later place.
    place.previous = this.#line;
    place.next = this.#line;
    this.#places--;
  }
}
