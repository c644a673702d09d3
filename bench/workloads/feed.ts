import { join } from "node:path";
import { createViews } from "../../dist/index.js";
import { canonicalFeed } from "../canonical.ts";
import { ALPHABETS, pageData } from "../data.ts";
import { type Channel, feedByHand, withFeed, withXmlbuilder2 } from "../feed-peers.ts";
import { race } from "../race.ts";
import { BY_HAND, OURS, reportRace } from "../report.ts";

const views = await createViews({ views: join(import.meta.dirname, "../views"), reload: false });

for (const alphabet of ALPHABETS) {
  const { title, cards } = pageData(500, alphabet);
  const items = cards.map(({ id, title, date, summary }) => ({
    title,
    link: `https://example.com/posts/${id}`,
    id: `post-${id}`,
    date: new Date(date),
    description: summary,
  }));
  const channel: Channel = { title, link: "https://example.com/", description: title, items };
  const contenders = {
    [OURS]: (): Promise<Buffer[]> => views.stream("feed/index", { channel }).toArray(),
    [`${OURS}, as one string`]: async () => [Buffer.from(await views.render("feed/index", { channel }))],
    [BY_HAND]: () => [Buffer.from(feedByHand(channel))],
    xmlbuilder2: () => [Buffer.from(withXmlbuilder2(channel))],
    feed: () => [Buffer.from(withFeed(channel))],
  };
  reportRace(
    `RSS feed of 500 items through views.stream, ${alphabet}`,
    await race(contenders, canonicalFeed),
    0.125,
  );
}
