import { aiter, type HAsyncIterator } from 'hiterator';
import { is } from './same.js';

interface Observer<T> {
  next: (value: T) => void;
  error: (error: unknown) => void;
  complete: () => void;
}

// The overloads of RxJS, and the one signature of the web.
declare const rxjs: {
  subscribe(observerOrNext?: Partial<Observer<number>> | ((value: number) => void)): {
    unsubscribe(): void;
  };
  subscribe(
    next?: ((value: number) => void) | null,
    error?: ((error: unknown) => void) | null,
  ): { unsubscribe(): void };
};
declare const web: {
  subscribe(
    observer?: Partial<Observer<string>> | ((value: string) => void),
    options?: { signal?: AbortSignal },
  ): void;
};
declare const plain: { subscribe(observer: Observer<boolean>): () => void };

is<HAsyncIterator<number>>()(aiter.fromObservable(rxjs));
is<HAsyncIterator<string>>()(aiter.fromObservable(web));
is<HAsyncIterator<boolean>>()(aiter.fromObservable(plain));
// @ts-expect-error no observable
aiter.fromObservable([1]);
