// `module` is a file of this folder, and `side` the version of each workload that it runs.
const ours = (module, face) => ({ module, side: 'ours', face });
const peer = (side, label) => ({ module: 'peers', side, label });

export const CONTENDERS = {
  class: ours('hiterator', 'class'),
  fn: ours('hiterator', 'fn'),
  'released class': ours('released', 'class'),
  'released fn': ours('released', 'fn'),
  array: peer('array', 'Array methods'),
  loop: peer('loop', 'plain loop'),
  native: peer('native', 'native helpers'),
  remeda: peer('remeda'),
  rxjs: peer('rxjs', 'RxJS'),
  'p-map': peer('p-map'),
  node: peer('node', "Node's own"),
  // On Node 24 core-js keeps much of the native code, so the polyfills meet on Node 20.
  polyfill: { module: 'polyfill', side: 'polyfilled', node: 20 },
  'core-js': { module: 'core-js', side: 'polyfilled', node: 20 },
};

export const labelOf = (name) => CONTENDERS[name].label ?? name;
