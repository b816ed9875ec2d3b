/**
 * Runs each case in a fresh realm with the polyfill, and gives the failures. It also runs from its
 * text, in a shell, so it can refer to nothing here.
 * @param makeRealm Gives a new `{ global, evaluate }`.
 */
export async function runCases({ polyfill, harness, cases }, makeRealm) {
  // Several engines lack these symbols, and Node 20 and 22 have them in the main realm only.
  const DISPOSE_SYMBOLS = `for (const name of ['dispose', 'asyncDispose']) {
    if (!Symbol[name]) Object.defineProperty(Symbol, name, { value: Symbol('Symbol.' + name) });
  }`;

  function createRealm() {
    const realm = { ...makeRealm(), createRealm };
    realm.evaluate(DISPOSE_SYMBOLS);
    realm.evaluate(polyfill);
    realm.global.$262 = realm;
    return realm;
  }

  async function run({ source, includes, flags }, prologue) {
    const { global, evaluate } = createRealm();
    for (const file of includes) evaluate(harness[file]);
    if (!flags.includes('async')) return void evaluate(prologue + source);

    // The probe of Array.fromAsync finishes asynchronously.
    await new Promise((resolve) => setTimeout(resolve));
    let timer;
    await new Promise((done, fail) => {
      global.$DONE = (error) => (error ? fail(error) : done());
      timer = setTimeout(fail, 2000, new Error('$DONE was not called'));
      evaluate(prologue + source);
    }).finally(() => clearTimeout(timer));
  }

  const failures = [];
  for (const each of cases) {
    try {
      if (!each.flags.includes('onlyStrict')) await run(each, '');
      if (!each.flags.includes('noStrict')) await run(each, '"use strict";');
    } catch (error) {
      failures.push(`${each.file}: ${error?.message ?? error}`);
    }
  }
  return failures;
}
