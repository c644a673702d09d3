import { join } from "node:path";
import { Eta } from "eta";
import pug from "pug";
import { createViews } from "../../dist/index.js";
import { canonicalHtml } from "../canonical.ts";
import { race } from "../race.ts";
import { OURS, reportRace } from "../report.ts";

const views = await createViews({ views: join(import.meta.dirname, "../views"), reload: false });
const withPug = pug.compile("p Hello, #{name}", { compileDebug: false });
const eta = new Eta();
eta.loadTemplate("@tiny", "<p>Hello, <%= it.name %></p>");

const greeting = { name: "Tom & Jerry" };
const tiny = {
  [OURS]: async () => [Buffer.from(await views.render("small/tiny", greeting))],
  Pug: () => [Buffer.from(withPug(greeting))],
  Eta: () => [Buffer.from(eta.render("@tiny", greeting))],
};
reportRace("A page of one line", await race(tiny, canonicalHtml));
