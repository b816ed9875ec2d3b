interface AsyncHooks {
  AsyncResource?: new (type: string) => { runInAsyncScope<R>(action: () => R): R };
}

interface Host {
  process?: { getBuiltinModule?(name: string): AsyncHooks | undefined };
}

/**
 * Makes `callback` run in the async context of this call, whoever calls it. A promise would do that
 * on any host, but a turn late. Node before 20.16 cannot, and a browser has no such context.
 */
export function inThisContext<A, R>(callback: (argument: A) => R): (argument: A) => R {
  const hooks = (globalThis as Host).process?.getBuiltinModule?.('node:async_hooks');
  if (!hooks?.AsyncResource) return callback;
  const resource = new hooks.AsyncResource('hiterator');
  return (argument) => resource.runInAsyncScope(() => callback(argument));
}
