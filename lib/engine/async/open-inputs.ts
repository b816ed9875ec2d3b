import type { Closable, CloseOptions, WindDown } from '../../protocol/cursor.js';
import { together } from '../inputs.js';

/** The sources that an operator has open, which come and go. */
export class OpenInputs implements Closable {
  readonly #members: Set<Closable>;
  #windDown: WindDown | undefined;

  constructor(members: Closable[] = []) {
    this.#members = new Set(members);
  }

  add(member: Closable): void {
    this.#members.add(member);
    this.#windDown?.passTo(member);
  }

  delete(member: Closable): void {
    this.#members.delete(member);
  }

  close(options?: CloseOptions): void | Promise<void> {
    return together(this.#members).close(options);
  }

  windDown(request: WindDown): void {
    if (!request.isAhead) this.#windDown = request;
    request.passTo(together(this.#members));
  }
}
