// A job is named `<public name>` or `<public name>, <variant>`, and a static `iter.<name>`.
//
//   ours      A chain on the class, which harness/as-pipes.js also rewrites for `hiterator/fn`.
//             Every method called on a chain becomes a step, so name a result before using it.
//   array     What a user of Array methods and es-toolkit would write. Failing that, `loop`.
//   only      'class' or 'fn', if the other lacks the name.
//   everyday  Counts toward the geometric mean.
//   cost      Why it is not held to the time of `map`: 'hashes', 'sorts', 'buffers', 'system'
//             or 'fixed'.
//   reads     The items that go in or out, as a multiple of the size, if the result hides it.
//   answer    The part of a result that every side must agree on, if not all of it.
//   untimed   Why there is nothing to time.
//
// Libraries come in as an argument, so that the tests can list the jobs without them.
import adapters from './adapters.js';
import consumers from './consumers.js';
import sources from './sources.js';

export default (libraries) => ({
  ...adapters(libraries),
  ...consumers(libraries),
  ...sources(libraries),
});
