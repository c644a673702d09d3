import { Output } from "../escaping/output.ts";
import type { Template } from "../lookup/template.ts";
import { closeSource } from "../output/close-source.ts";
import { Markup } from "../output/markup.ts";
import type { Rendered } from "../output/pending-markup.ts";
import type { FragmentChoice } from "./fragments/choice.ts";
import { renderFragments } from "./fragments/render-fragments.ts";
import { Frame } from "./frame.ts";
import type { Render } from "./render.ts";
import { NO_LOCALS, renderFrame } from "./run-template.ts";
import { mustFollowPage, regionsToAwait } from "./streaming/layout-waits.ts";

/** A render that is ready to start. */
export interface Page {
  readonly render: Render;
  readonly template: Template;
  readonly layout: Template | undefined;
  /** The fragments to give in place of the whole page. */
  readonly choice?: FragmentChoice;
  /** What tells this rendering from the plain one, for the ETag. */
  readonly variation?: string;
}

/** Renders a page in its layout, as far as it can without waiting. */
export function startPage(page: Page, skips = false): Rendered {
  const { render, template, layout } = page;
  render.layout = layout;
  const body = renderTop(render, template, skips);
  if (!layout) return body;
  render.page = body;
  const finished = body instanceof Markup && render.tasks.isIdle;
  const gate = finished ? undefined : layoutGate(page, layout, body);
  if (!gate) return renderTop(render, layout, skips);

  const out = new Output();
  render.backpressure
    .yieldTo(gate, out)
    .then(() => out.verbatim(renderTop(render, layout, skips)))
    .then(
      () => out.close(),
      (error: unknown) => out.fail(error),
    );
  return out.rendered(layout.source.language);
}

/** Renders a page, or its chosen fragments, in one piece. It stays synchronous unless a template waits. */
export function renderPage(page: Page): Markup | Promise<Markup> {
  return page.choice ? renderFragments(page, page.choice, renderWhole) : renderWhole(page, false);
}

function renderWhole(page: Page, skips: boolean): Markup | Promise<Markup> {
  try {
    const rendered = startPage(page, skips);
    if (!(rendered instanceof Markup && page.render.tasks.isIdle)) return awaitPage(page, rendered);
    completePage(page);
    return rendered;
  } catch (error) {
    throw abandonPage(page, error);
  }
}

async function awaitPage(page: Page, rendered: Rendered): Promise<Markup> {
  try {
    const markup = await rendered;
    await page.render.tasks.allClosed();
    completePage(page);
    return markup;
  } catch (error) {
    throw abandonPage(page, error);
  }
}

/** The last step of a render in which everything has ended. */
export function completePage({ render, template }: Page): void {
  render.throwUnseenFailure();
  render.timings?.publish(template, render.format);
}

/** Stops what still runs for a page that has failed, and gives the error back. */
export function abandonPage(page: Page, error: unknown): unknown {
  const { render, template } = page;
  stopPage(page);
  render.timings?.publish(template, render.format, error);
  return error;
}

/** Aborts a render. In a request, its sources stay open until the response ends, for an error page to read. */
export function stopPage({ render }: Page): void {
  render.backpressure.abort();
  if (!render.exchange) for (const value of Object.values(render.assigns)) closeSource(value);
}

function renderTop(render: Render, template: Template, skips: boolean): Rendered {
  const out = new Output();
  if (skips) render.search?.skip(out);
  return renderFrame(new Frame(render, template, undefined, render.finder, out), NO_LOCALS);
}

/**
 * What the layout must wait for before it starts. A streamed layout waits here only for what it cannot
 * wait for later: data that it shares with the page, and regions that it reads outside ERB.
 */
function layoutGate(
  { render, template }: Page,
  layout: Template,
  body: Rendered,
): Promise<unknown> | undefined {
  const { regions, tasks } = render;
  const wholePage = async (): Promise<void> => {
    render.page = await body;
    await tasks.allClosed(({ deferral }) => !deferral);
  };
  if (!render.streaming) return wholePage();
  if (mustFollowPage(render, template, layout)) return wholePage();
  const unsettled = regionsToAwait(render, layout);
  return unsettled.length === 0
    ? undefined
    : Promise.all(unsettled.map((name) => regions.settled(name, tasks.root)));
}
