import { join } from "node:path";
import { createViews } from "../../dist/index.js";
import { canonicalHtml } from "../canonical.ts";
import { ALPHABETS, pageData } from "../data.ts";
import { pageByHand } from "../page/by-hand.ts";
import { PEERS } from "../page/peers.ts";
import { type Contender, race } from "../race.ts";
import { BY_HAND, OURS, reportRace } from "../report.ts";

const views = await createViews({ views: join(import.meta.dirname, "../page/ours/views"), reload: false });
const peers = Object.entries(PEERS).map(([name, setUp]) => [name, setUp()] as const);

for (const alphabet of ALPHABETS) {
  const data = pageData(100, alphabet);
  const contenders: Record<string, Contender> = {
    [OURS]: async () => [Buffer.from(await views.render("posts/index", data))],
    [BY_HAND]: () => [Buffer.from(pageByHand(data))],
  };
  for (const [name, render] of peers) contenders[name] = () => [Buffer.from(render(data))];
  const size = Math.round(Buffer.byteLength(pageByHand(data)) / 1000);
  reportRace(`Page of 100 cards, ${alphabet}, ${size} kB`, await race(contenders, canonicalHtml), 0.8);
}
