import { join } from "node:path";
import pug from "pug";
import { createViews } from "../dist/index.js";
import { canonicalHtml } from "./canonical.ts";
import { race } from "./race.ts";
import { OURS } from "./report.ts";

/** Races the page `views/NAME/index.html.erb` against `pug/NAME.pug`. */
export async function raceBesidePug(name: string, data: object): Promise<Record<string, number>> {
  const views = await createViews({ views: join(import.meta.dirname, "views"), reload: false });
  const withPug = pug.compileFile(join(import.meta.dirname, "pug", `${name}.pug`), { compileDebug: false });
  const page = `${name}/index`;
  const contenders = {
    [OURS]: async () => [Buffer.from(await views.render(page, data))],
    Pug: () => [Buffer.from(withPug(data))],
  };
  return race(contenders, canonicalHtml);
}
