import querystring from "node:querystring";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { type FragmentChoice, mayHold } from "../rendering/fragments/choice.ts";
import { holdingsOfTemplate } from "../rendering/fragments/holdings.ts";
import type { Page } from "../rendering/page.ts";

/** Reads a request header, and notes that the response varies by it. */
export type HeaderReader = (name: string) => string | undefined;

export function checkFragmentOption(fragment: unknown): void {
  if (fragment === undefined || fragment === false || fragment === "htmx") return;
  const names: unknown[] = Array.isArray(fragment) ? fragment : [fragment];
  if (names.length > 0 && names.every((name) => typeof name === "string" && name !== "" && name !== "htmx"))
    return;
  throw invalidArgument(
    `The fragment must be a name, a list of names, "htmx" alone or false, but is ${describe(fragment)}.`,
  );
}

/**
 * Settles which part of a page is rendered: by the option, else by the request's headers. Only a page that
 * is itself the response follows what Turbo asks for.
 */
export function chooseFragments(
  page: Page,
  option: string | readonly string[] | false | undefined,
  job: { readonly readHeader?: HeaderReader | undefined },
  isResponse: boolean,
): Page {
  if (option !== undefined && option !== false && option !== "htmx")
    return withChoice(page, { names: typeof option === "string" ? [option] : option, by: "code" });
  if (!job.readHeader || (option !== "htmx" && !isResponse)) return page;
  const { render, template, layout } = page;
  const ofPage = holdingsOfTemplate(template, render);
  const ofLayout = layout ? holdingsOfTemplate(layout, render) : ofPage;
  const followsTurbo = isResponse && option !== false && ofPage.frames.length + ofLayout.frames.length > 0;
  if (option !== "htmx" && !followsTurbo && !render.streaming) return page;

  const holdings = [ofPage, ofLayout];
  const header = job.readHeader.bind(job);
  const target = option === "htmx" ? htmxTarget(header) : undefined;
  const frame = followsTurbo && render.format === "html" ? header("Turbo-Frame") : undefined;
  const name = target || frame;
  const choice: FragmentChoice | undefined = name
    ? { names: [name], by: target ? "htmx" : "turbo" }
    : undefined;
  if (choice && holdings.some((each) => mayHold(each, choice))) return withChoice(page, choice);

  const mayDefer = render.streaming && holdings.some(({ calls }) => calls.includes("defer"));
  if (!mayDefer || !isFetchedByScript(header)) return page;
  render.defersInPlace = true;
  return { ...page, variation: "in place" };
}

function withChoice(page: Page, choice: FragmentChoice): Page {
  // A fragment is cut out of finished output, so nothing may wait for a reader.
  const render = page.render.streaming ? page.render.again() : page.render;
  const variation = JSON.stringify([choice.by, choice.names]);
  return { render, template: page.template, layout: page.layout, choice, variation };
}

/** A boosted link and the back button replace the whole body, whatever element the request names. */
function htmxTarget(header: HeaderReader): string | undefined {
  const [target, boosted, restored] = ["HX-Target", "HX-Boosted", "HX-History-Restore-Request"].map(header);
  if (boosted === "true" || restored === "true") return undefined;
  // htmx encodes an id that a header cannot hold. Unlike decodeURIComponent, this decoder never throws.
  const isEncoded = target?.includes("%") && header("HX-Target-URI-AutoEncoded") === "true";
  return isEncoded ? querystring.unescape(target!) : target;
}

/** Turbo and htmx take a part of the finished response, without the scripts that move deferred sections. */
function isFetchedByScript(header: HeaderReader): boolean {
  return ["Turbo-Frame", "X-Turbo-Request-Id", "HX-Request", "HX-History-Restore-Request"]
    .map(header)
    .some(Boolean);
}
