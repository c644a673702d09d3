import { compareDocumentOrder, type DocumentOrder } from "../tasks.ts";

/** A list that is sorted by document order. No two of its items have the same position. */
export class OrderedList<Item> {
  readonly items: Item[];
  private readonly positionOf: (item: Item) => DocumentOrder;

  constructor(positionOf: (item: Item) => DocumentOrder, sorted: Item[] = []) {
    this.positionOf = positionOf;
    this.items = sorted;
  }

  copy(): OrderedList<Item> {
    return new OrderedList(this.positionOf, this.items.slice());
  }

  /** How many items come before a position. This binary search tries the end first, where the answer most often is. */
  countBefore(position: DocumentOrder): number {
    let low = 0;
    let high = this.items.length;
    for (let probe = high - 1; low < high; probe = (low + high) >>> 1) {
      if (compareDocumentOrder(this.positionOf(this.items[probe]!), position) < 0) low = probe + 1;
      else high = probe;
    }
    return low;
  }

  add(item: Item): void {
    const index = this.countBefore(this.positionOf(item));
    if (index === this.items.length) this.items.push(item);
    else this.items.splice(index, 0, item);
  }

  delete(item: Item): void {
    const index = this.countBefore(this.positionOf(item));
    if (this.items[index] === item) this.items.splice(index, 1);
  }
}
