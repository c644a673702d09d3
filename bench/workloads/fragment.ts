import { join } from "node:path";
import { createViews } from "../../dist/index.js";
import { pageData } from "../data.ts";
import { race } from "../race.ts";
import { OURS, reportRace } from "../report.ts";

const views = await createViews({ views: join(import.meta.dirname, "../views"), reload: false });
const { cards } = pageData(100, "ASCII");
const data = { before: cards.slice(0, 50), chosen: cards.slice(50, 55), after: cards.slice(55), page: 2 };

const contenders = {
  [OURS]: async () => [Buffer.from(await views.render("fragment/index", data, { fragment: "chosen" }))],
  "the whole page": async () => [Buffer.from(await views.render("fragment/index", data))],
};
const section = (html: string): string => /<section.*<\/section>/s.exec(html)![0];
reportRace("A fragment of 5 cards in a page of 100", await race(contenders, section));
