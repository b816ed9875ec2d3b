export const sequence = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Numbers from 0 to 10,006 in no obvious order, the same in every run. */
export const scatter = (index) => (index * 7919) % 10_007;
