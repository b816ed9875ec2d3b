import type { AnyFunction, Unchecked } from '../lib/protocol/guards.js';
import { define, defineMethod, methodsOf } from '../lib/protocol/install.js';
import { asyncIteratorPrototypeBy, viaGenerator } from '../lib/protocol/intrinsics.js';
import { callReturn } from '../lib/protocol/reader.js';
import { adapters } from './adapters.js';
import { defineOverridable, ensureGlobal, inRealmOf } from './constructor.js';
import { consumers } from './consumers.js';
import { iteratorPrototype, shareNativeHelpers } from './helper.js';
import {
  passes,
  type Probe,
  probeAdapter,
  probeConsumer,
  probeDispose,
  probeStatic,
} from './probes.js';
import { statics } from './statics.js';

/** Installs each of `methods` whose counterpart on `target` is missing or fails the probe. */
export function repair(target: object, methods: object, probe: Probe): void {
  for (const key of Reflect.ownKeys(methods)) {
    if (!passes(() => probe((target as Unchecked)[key] as AnyFunction, key as string))) {
      defineMethod(target, key, (methods as Unchecked)[key]);
    }
  }
}

function repairDispose(target: object | undefined, name: string, method: AnyFunction): void {
  const key = (Symbol as unknown as Unchecked)[name] as symbol | undefined;
  // Node 20 describes these symbols as `nodejs.dispose`, which would become the method's name.
  define(method, 'name', { value: `[Symbol.${name}]` });
  if (target && key) repair(target, { [key]: method }, probeDispose);
}

class Disposers {
  dispose(): void {
    callReturn(this);
  }

  async asyncDispose(): Promise<void> {
    await callReturn(this);
  }
}

const disposers = methodsOf(Disposers);

export const repairAsyncDispose = (prototype: object | undefined): void =>
  repairDispose(prototype, 'asyncDispose', disposers.asyncDispose);

export function installIterator(): void {
  const Iterator = ensureGlobal('Iterator', iteratorPrototype, inRealmOf);
  defineOverridable(iteratorPrototype, 'constructor', Iterator);
  defineOverridable(iteratorPrototype, Symbol.toStringTag, 'Iterator');
  repair(iteratorPrototype, adapters, probeAdapter);
  shareNativeHelpers(adapters.map);
  repair(iteratorPrototype, consumers, probeConsumer);
  repair(Iterator, statics, probeStatic);
  repairDispose(iteratorPrototype, 'dispose', disposers.dispose);
  repairAsyncDispose(asyncIteratorPrototypeBy(viaGenerator));
}
