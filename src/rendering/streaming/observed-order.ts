import type { Stretch } from "../../compiler/effects/effects.ts";
import type { Template } from "../../lookup/template.ts";
import { directEffectsOf, effectsOf } from "../effects.ts";
import type { Frame } from "../frame.ts";
import type { Render } from "../render.ts";

/** Whether the code that led to a frame's present call could tell that the call was finished later. */
export function isOrderObserved(caller: Frame): boolean {
  const { render, top } = caller;
  const called: string[] = [];
  let isInBlock = false;
  let { at } = caller;
  for (let frame: Frame | undefined = caller; frame; frame = frame.parent) {
    const { ordered = [], blocks = [], calls } = directEffectsOf(frame.template);
    if (covers(ordered, at)) return true;
    isInBlock ||= covers(blocks, at);
    called.push(...calls);
    at = frame.calledAt;
  }
  // What a helper of the app does with the output that it gets is not known.
  if (called.some((name) => reaches(name, "render", render))) return true;
  if (render.layout && inspectsOutput(render.layout, top)) return true;
  // Any partial of the page, or any function of the app, may be the one that runs a block.
  return (
    isInBlock &&
    (inspectsOutput(top.template, top) ||
      called.some((name) => reaches(name, "capture", render) || catches(name, render)))
  );
}

function covers(stretches: readonly Stretch[], at: number): boolean {
  return stretches.some(([start, end]) => start <= at && at <= end);
}

function inspectsOutput(template: Template, { finder, render }: Frame): boolean {
  return effectsOf(template, finder, render.helpers).parts.some(({ effects }) => effects.inspectsOutput);
}

/** Whether a helper of the app calls a built-in one, directly or not. */
function reaches(name: string, builtIn: string, { helpers }: Render): boolean {
  return helpers.directEffectsOf(name).some(({ calls }) => calls.includes(builtIn));
}

function catches(name: string, { helpers, assigns }: Render): boolean {
  const own = helpers.has(name) ? helpers.appHelper(name) : assigns[name];
  return typeof own === "function" && /\bcatch\b/.test(String(own));
}
