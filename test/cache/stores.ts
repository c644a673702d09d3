import Keyv from "keyv";

/** A real Keyv on a Map. `reads` holds the keys of each multi-get. */
export function keyvOnMap() {
  const map = new Map();
  const keyv = new Keyv({ store: map });
  const reads = [];
  const getMany = keyv.getMany.bind(keyv);
  keyv.getMany = (keys) => {
    reads.push(keys);
    return getMany(keys);
  };
  return { keyv, map, reads };
}

/** For `describe.each`: the engine's options for each kind of store. */
export const STORES = [
  ["in memory", () => ({})],
  ["in Keyv", () => ({ cache: keyvOnMap().keyv })],
];

/** A function that gives 1, 2, 3…, to show which run of a block made some output. */
export function counter() {
  const next = () => ++next.count;
  next.count = 0;
  return next;
}
