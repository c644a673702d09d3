import { LRUCache } from "lru-cache";
import type { Render } from "../rendering/render.ts";
import type { Entry, Piece } from "./entry.ts";

/** Where entries are kept. No method throws or rejects: a failed read is a miss. */
export interface EntryStore {
  /** The entry, if it is there without waiting. */
  held(key: string): Entry | undefined;
  /** `undefined` if there is nothing to wait for. */
  fetch(key: string, render: Render): Promise<Entry | undefined> | undefined;
  keep(key: string, entry: Entry, expiresIn: number | undefined, render: Render): Promise<void> | undefined;
}

/** The memory that an entry, or one value in it, needs besides its text. */
const OVERHEAD_BYTES = 200;

/** The default store. It drops the entries that were used longest ago. */
export class MemoryStore implements EntryStore {
  private readonly entries: LRUCache<string, Entry>;

  constructor(maxSize = 32_000_000) {
    this.entries = new LRUCache({ maxSize, sizeCalculation: sizeOf, ttlResolution: 0 });
  }

  held(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  fetch(): undefined {}

  keep(key: string, entry: Entry, expiresIn: number | undefined): undefined {
    // A slice of a string keeps the whole of it alive. A copy takes only the room that is counted.
    this.entries.set(key, structuredClone(entry), { ttl: expiresIn ?? 0 });
  }
}

function sizeOf({ content, writes, origin = "", inputs = {} }: Entry): number {
  let size = OVERHEAD_BYTES + origin.length + sizeOfPiece(content);
  for (const input in inputs) size += OVERHEAD_BYTES + 2 * input.length;
  for (const { name, values } of writes) {
    size += OVERHEAD_BYTES + 2 * name.length;
    for (const piece of values) size += sizeOfPiece(piece);
  }
  return size;
}

function sizeOfPiece({ text, plain = "" }: Piece): number {
  let size = OVERHEAD_BYTES + 2 * plain.length;
  for (const segment of text) size += typeof segment === "string" ? 2 * segment.length : OVERHEAD_BYTES;
  return size;
}
