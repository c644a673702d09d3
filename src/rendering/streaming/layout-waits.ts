import { ANY, includes } from "../../compiler/effects/effects.ts";
import type { Template } from "../../lookup/template.ts";
import { effectsOf } from "../effects.ts";
import type { Frame } from "../frame.ts";
import type { Render } from "../render.ts";
import { findSharedChange } from "./shared-data.ts";

/** Whether a streamed layout must start after its page, because one may change data that the other reads. */
export function mustFollowPage(render: Render, page: Template, layout: Template): boolean {
  const inner = effectsOf(page, render.finder, render.helpers).parts;
  const outer = effectsOf(layout, render.finder, render.helpers).parts;
  const byPage = findSharedChange(render, inner, outer);
  const change = byPage ?? findSharedChange(render, outer, inner);
  if (change === undefined) return false;
  log(
    render,
    `${layout.name.path} waits for the whole of ${page.name.path}: ${change}, and the ${byPage ? "layout" : "page"} may read it. ` +
      "Hand values to the layout with provide(), and declare what a function does with withEffects().",
  );
  return true;
}

/** The unsettled regions that a layout must await before it starts, because it reads them in a helper or a builder, which cannot wait. */
export function regionsToAwait(render: Render, layout: Template): string[] {
  const { reads } = effectsOf(layout, render.finder, render.helpers);
  const open = reads.filter((region) => render.regions.isUnsettled(region, render.tasks.root));
  for (const region of open) explain(render, layout, region);
  return open;
}

/** Logs why a template stops at a region, if it is a streamed layout or a part of one. */
export function explainRegionWait({ render, top }: Frame, region: string): void {
  if (render.streaming && render.page !== undefined && top.template.name.path.startsWith("layouts/")) {
    explain(render, top.template, region);
  }
}

function explain(render: Render, layout: Template, region: string): void {
  if (!render.settings.reload) return;
  const running = new Set(Array.from(render.tasks.open).flatMap(({ owner }) => owner?.top.template ?? []));
  const writers = [...running]
    .filter((template) => template !== layout)
    .flatMap((template) => effectsOf(template, render.finder, render.helpers).parts)
    .filter(({ effects }) => includes(effects.writes, region))
    .map(({ label }) => label);
  const cause =
    writers.length > 0
      ? `${[...new Set(writers)].join(" and ")} may still write it. Close it with provide() before the page's first await.`
      : "its content is not ready.";
  log(
    render,
    `${layout.name.path} waits for ${region === ANY ? "every region" : `the region "${region}"`}: ${cause}`,
  );
}

function log({ settings, exchange }: Render, message: string): void {
  if (settings.reload) exchange?.log.info(`Streaming: ${message}`);
}
