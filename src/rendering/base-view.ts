import { invalidArgument } from "../errors/view-error.ts";
import type { CoreView } from "../handlers/view.ts";
import type { Frame } from "./frame.ts";
import { noteInput } from "./inputs.ts";

const FRAME = Symbol("frame");

/** A view without helpers. The view of each helper set inherits from it. */
export class BaseView {
  readonly [FRAME]: Frame;

  constructor(frame: Frame) {
    this[FRAME] = frame;
  }

  get assigns(): Record<string, unknown> {
    return this[FRAME].assigns;
  }

  get format(): string {
    return this[FRAME].render.format;
  }

  get locale(): string | undefined {
    return this[FRAME].render.locale;
  }

  get variant(): string | undefined {
    return this[FRAME].render.variant;
  }

  get signal(): AbortSignal {
    return this[FRAME].backpressure.signal;
  }

  get request(): unknown {
    noteInput(this[FRAME].render, "reached", "request");
    return this[FRAME].render.exchange?.request;
  }

  get reply(): unknown {
    noteInput(this[FRAME].render, "reached", "reply");
    return this[FRAME].render.exchange?.reply;
  }

  get view(): this {
    return this;
  }
}

// A name such as toString in a template must not find a method here.
Object.setPrototypeOf(BaseView.prototype, null);

/** A class that inherits the helpers of another. With `extends`, each view would run one constructor for each layer. */
export function viewClassAfter(parent: typeof BaseView): typeof BaseView {
  class HelperView {
    readonly [FRAME]: Frame;

    constructor(frame: Frame) {
      this[FRAME] = frame;
    }
  }
  Object.setPrototypeOf(HelperView.prototype, parent.prototype);
  return HelperView as typeof BaseView;
}

/** The running template behind the `this` of a built-in helper. */
export function frameOf(view: CoreView): Frame {
  const frame = (view as unknown as BaseView | undefined)?.[FRAME];
  if (frame) return frame;
  throw invalidArgument(
    "This helper needs its view. Call it as a method, as in view.render(…) or this.render(…).",
  );
}
