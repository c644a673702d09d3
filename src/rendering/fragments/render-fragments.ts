import { ANY } from "../../compiler/effects/effects.ts";
import { describe } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isSource } from "../../output/close-source.ts";
import { Markup } from "../../output/markup.ts";
import type { Page } from "../page.ts";
import type { FragmentChoice } from "./choice.ts";
import { planFor } from "./plan.ts";
import { FragmentSearch } from "./search.ts";

type Result = Markup | Promise<Markup>;

/** Renders a page and its layout. If `skips`, they print only what the render's search asks for. */
type RenderWhole = (page: Page, skips: boolean) => Result;

/**
 * Renders the chosen fragments of a page. It first tries with everything else skipped. If that cannot
 * give the exact bytes, it renders the whole page and cuts them out of that.
 */
export function renderFragments(page: Page, choice: FragmentChoice, renderWhole: RenderWhole): Result {
  const { template } = page;
  const plan = planFor(page, choice);

  const attempt = (target: Page, skips: boolean): Result => {
    const search = new FragmentSearch(choice, plan);
    target.render.search = search;
    const finish = (output: Markup): Result => {
      const { pieces, isExact } = search.cut(output.text);
      if (choice.by !== "code" && search.wantsWholePage) return renderWhole(afresh(page), false);
      if (skips && !isExact) return attempt(afresh(page), false);
      if (choice.by === "code") checkKnown(choice, plan.listed, search.reached, page);
      else if (pieces.length === 0) return skips ? renderWhole(afresh(page), false) : output;
      return new Markup(pieces.join(""), output.kind);
    };
    const output = renderWhole(
      skips && !plan.inLayout ? { render: target.render, template, layout: undefined } : target,
      skips,
    );
    return output instanceof Promise ? output.then(finish) : finish(output);
  };

  // A stream can be read only once, so it allows no second try after a header has missed.
  const hasOneTry = choice.by !== "code" && Object.values(page.render.assigns).some(isSource);
  return attempt(page, !plan.wrapsPage && !hasOneTry);
}

function afresh(page: Page): Page {
  return { ...page, render: page.render.again() };
}

/** A name that the source has is known even if a condition hid it this time. It then gives no text. */
function checkKnown(
  { names }: FragmentChoice,
  listed: readonly string[],
  reached: ReadonlySet<string>,
  { template }: Page,
): void {
  const unknown = names.find((name) => !reached.has(name) && !listed.includes(name));
  if (unknown === undefined) return;
  const others = [...new Set([...listed.filter((name) => !name.endsWith(ANY)), ...reached])];
  const advice =
    didYouMean(unknown, others) ||
    (others.length > 0
      ? ` It has ${others.slice(0, 10).map(describe).join(", ")}.`
      : ` Mark one with <%= fragment(${describe(unknown)}, () => { %>…<% }) %>.`);
  throw invalidArgument(`"${template.name.path}" has no fragment ${describe(unknown)}.${advice}`);
}
