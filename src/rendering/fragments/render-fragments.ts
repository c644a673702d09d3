import { ANY } from "../../compiler/effects/effects.ts";
import { describe } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isSource } from "../../output/close-source.ts";
import { Markup } from "../../output/markup.ts";
import type { Page } from "../page.ts";
import { type FragmentChoice, mayHold } from "./choice.ts";
import { type Holdings, holdingsOfReach, holdingsOfTemplate } from "./holdings.ts";
import { FragmentSearch } from "./search.ts";

type Result = Markup | Promise<Markup>;

/** Renders a page and its layout. If `skips`, they print only what the render's search asks for. */
type RenderWhole = (page: Page, skips: boolean) => Result;

/**
 * Renders the chosen fragments of a page. It first tries with everything else skipped. If that cannot
 * give the exact bytes, it renders the whole page and cuts them out of that.
 */
export function renderFragments(page: Page, choice: FragmentChoice, renderWhole: RenderWhole): Result {
  const { render, template, layout } = page;
  const ofPage = holdingsOfTemplate(template, render);
  const ofLayout = layout && holdingsOfTemplate(layout, render);
  const needs = [ofPage, ofLayout].flatMap((each) => (each ? needsOf(each, choice, page) : []));
  const inLayout = ofLayout !== undefined && mayHold(ofLayout, choice);
  const listed = [ofPage, ofLayout].flatMap((each) => (each ? [...each.fragments, ...each.frames] : []));

  const attempt = (target: Page, skips: boolean): Result => {
    const search = new FragmentSearch(choice, needs);
    target.render.search = search;
    const finish = (output: Markup): Result => {
      const { pieces, isExact } = search.cut(output.text);
      if (choice.by !== "code" && search.wantsWholePage) return renderWhole(afresh(page), false);
      if (skips && !isExact) return attempt(afresh(page), false);
      if (choice.by === "code") checkKnown(choice, [...listed, ...search.reached], page);
      else if (pieces.length === 0) return skips ? renderWhole(afresh(page), false) : output;
      return new Markup(pieces.join(""), output.kind);
    };
    const output = renderWhole(skips && !inLayout ? { ...target, layout: undefined } : target, skips);
    return output instanceof Promise ? output.then(finish) : finish(output);
  };

  // A fragment of the layout may print the page. A stream can be read only once, so it allows no second try.
  const wrapsPage = ofLayout?.sites.some(
    ({ reach, template }) => template === layout && reach.always && mayHold(reach, choice),
  );
  const mayMiss = choice.by !== "code" && Object.values(render.assigns).some(isSource);
  return attempt(page, !wrapsPage && !mayMiss);
}

function needsOf({ sites }: Holdings, choice: FragmentChoice, { render }: Page): Holdings[] {
  return sites
    .filter(({ reach }) => mayHold(reach, choice))
    .map(({ reach, template }) => {
      const holdings = holdingsOfReach(reach, template, render);
      return { ...holdings, assignsRead: [...holdings.assignsRead, ...template.program.effects.names] };
    });
}

function afresh(page: Page): Page {
  return { ...page, render: page.render.again() };
}

/** A name that the source has is known even if a condition hid it this time. It then gives no text. */
function checkKnown({ names }: FragmentChoice, known: readonly string[], { template }: Page): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const others = [...new Set(known.filter((name) => !name.endsWith(ANY)))];
  const advice =
    didYouMean(unknown, others) ||
    (others.length > 0
      ? ` It has ${others.slice(0, 10).map(describe).join(", ")}.`
      : ` Mark one with <%= fragment(${describe(unknown)}, () => { %>…<% }) %>.`);
  throw invalidArgument(`"${template.name.path}" has no fragment ${describe(unknown)}.${advice}`);
}
