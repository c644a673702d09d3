import type { Block, CoreView } from "../../handlers/view.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { isAsync } from "../../support/guards.ts";
import { captureBlock } from "../capture.ts";
import type { Frame } from "../frame.ts";

interface RendersItself {
  renderIn(view: CoreView, block: Block | undefined): unknown;
}

export function isRenderable(value: unknown): value is RendersItself {
  return typeof (value as Partial<RendersItself> | null | undefined)?.renderIn === "function";
}

/** `renderIn` runs as a block does, so it may print with `concat`, return its content, or be async. */
export function renderSelf(caller: Frame, object: RendersItself, block: Block | undefined): Rendered {
  if (!isAsync(object.renderIn)) return captureBlock(caller, () => object.renderIn(caller.view, block));
  // A task of its own keeps what it writes to a region after an `await` at the position of the call.
  const task = caller.openTask();
  const run = (): Promise<unknown> =>
    (object.renderIn(task.view, block) as Promise<unknown>).finally(() => task.closeTask());
  return task.run(() => captureBlock(task, run));
}
