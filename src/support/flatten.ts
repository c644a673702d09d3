/** What `list.flat()` gives, or the list itself if it holds no list. V8 takes very long over `flat`. */
export function flatten<Item>(list: readonly (Item | readonly Item[])[]): readonly Item[] {
  return list.some((item) => Array.isArray(item)) ? (list.flat() as Item[]) : (list as readonly Item[]);
}
