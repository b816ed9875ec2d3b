// A hand loop starts no chain.
export const from = undefined;
