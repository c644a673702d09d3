import { join } from "node:path";
import { createViews } from "../../dist/index.js";
import type { PageData } from "../data.ts";
import type { Contender } from "../race.ts";
import { BY_HAND } from "../report.ts";
import { pageByHand } from "./by-hand.ts";
import { PEERS } from "./peers.ts";

export const views = await createViews({ views: join(import.meta.dirname, "ours/views"), reload: false });

const renderers = [
  [BY_HAND, pageByHand] as const,
  ...Object.entries(PEERS).map(([name, setUp]) => [name, setUp()] as const),
];

/** Every peer, and the hand-written function, rendering this data to bytes. */
export function othersFor(data: PageData): Record<string, Contender> {
  return Object.fromEntries(renderers.map(([name, render]) => [name, () => [Buffer.from(render(data))]]));
}

export function kilobytes(data: PageData): number {
  return Math.round(Buffer.byteLength(pageByHand(data)) / 1000);
}
