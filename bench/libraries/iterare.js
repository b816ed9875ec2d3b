import { iterate, zip } from 'iterare';
import { builtInChains, groupingChains } from './chains.js';

Object.getPrototypeOf(iterate([])).flatMap = function (mapper) {
  return this.map(mapper).flatten();
};

export default { ...builtInChains(iterate), zip: groupingChains(iterate, zip).zip };
