/// <reference lib="esnext.iterator" preserve="true" />
/// <reference lib="esnext.disposable" preserve="true" />
import type { ItemOf, ItemsOf, Padded, ZipLongestOptions, ZipOptions } from '../lib/types.js';
import { installIterator } from './install.js';

type Flattenable = object & (Iterable<unknown> | Iterator<unknown>);

declare global {
  interface IteratorObject<T, TReturn, TNext> {
    /** Groups the items into fresh arrays of `size`. The last may be shorter. */
    chunks(size: number): IteratorObject<T[], undefined, unknown>;
    /** Gives each run of `size` adjacent items as a fresh array. */
    windows(
      size: number,
      undersized?: 'only-full' | 'allow-partial',
    ): IteratorObject<T[], undefined, unknown>;
    /** Tells whether any item after the first `skip` is `target`. */
    includes(target: T, skip?: number): boolean;
    /** Joins the items into a string, with commas by default. */
    join(separator?: string): string;
  }

  interface IteratorConstructor {
    /** Gives the items of each iterable in turn. */
    concat<O extends (object & Iterable<unknown>)[]>(
      ...iterables: O
    ): IteratorObject<ItemOf<O[number]>, undefined, unknown>;
    /** Gives arrays of one item from each input. */
    zip(
      iterables: readonly [],
      options?: ZipOptions | ZipLongestOptions<Iterable<unknown>>,
    ): IteratorObject<never, undefined, unknown>;
    zip<O extends readonly Flattenable[] | []>(
      iterables: O,
      options?: ZipOptions,
    ): IteratorObject<ItemsOf<O>, undefined, unknown>;
    zip<O extends readonly Flattenable[] | [], P extends readonly unknown[] | []>(
      iterables: O,
      options: { mode: 'longest'; padding: P },
    ): IteratorObject<Padded<ItemsOf<O>, P>, undefined, unknown>;
    zip<O extends readonly Flattenable[] | [], P = never>(
      iterables: O,
      options: ZipOptions | ZipLongestOptions<Iterable<P>>,
    ): IteratorObject<ItemsOf<O, P | undefined>, undefined, unknown>;
    zip<O extends Flattenable>(
      iterables: Iterable<O>,
      options?: ZipOptions,
    ): IteratorObject<ItemOf<O>[], undefined, unknown>;
    zip<O extends Flattenable, P = never>(
      iterables: Iterable<O>,
      options: ZipOptions | ZipLongestOptions<Iterable<P>>,
    ): IteratorObject<(ItemOf<O> | P | undefined)[], undefined, unknown>;
    /** Gives objects, with no prototype, of one item from each input. */
    zipKeyed<O extends { [K in keyof O]: Flattenable }>(
      iterables: O,
      options?: ZipOptions,
    ): IteratorObject<ItemsOf<O>, undefined, unknown>;
    zipKeyed<O extends { [K in keyof O]: Flattenable }, P extends { [K in keyof O]?: unknown }>(
      iterables: O,
      options: { mode: 'longest'; padding: P },
    ): IteratorObject<Padded<ItemsOf<O>, P>, undefined, unknown>;
    zipKeyed<O extends { [K in keyof O]: Flattenable }, P = never>(
      iterables: O,
      options: ZipLongestOptions<{ [K in keyof O]?: P }>,
    ): IteratorObject<ItemsOf<O, P | undefined>, undefined, unknown>;
  }
}

installIterator();
