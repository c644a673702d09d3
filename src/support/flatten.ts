/** What `list.flat(depth)` gives, or the list itself if it holds no list. V8 takes very long over `flat`. */
export function flatten(list: readonly unknown[], depth = 1): readonly unknown[] {
  return list.some((item) => Array.isArray(item)) ? list.flat(depth) : list;
}
