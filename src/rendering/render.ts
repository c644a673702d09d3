import { includes } from "../compiler/effects/effects.ts";
import type { Output } from "../escaping/output.ts";
import type { Finder } from "../lookup/finder.ts";
import type { Template } from "../lookup/template.ts";
import { Backpressure } from "../output/backpressure.ts";
import type { Rendered } from "../output/pending-markup.ts";
import { effectsOf } from "./effects.ts";
import type { FragmentSearch } from "./fragments/search.ts";
import type { Destination, Frame } from "./frame.ts";
import type { HelperSet } from "./helper-set.ts";
import type { InputLog } from "./inputs.ts";
import { Regions } from "./regions/regions.ts";
import type { CoreSettings } from "./settings.ts";
import { Tasks } from "./tasks.ts";
import { Timings } from "./timings.ts";
import type { Exchange } from "./view-request.ts";

/** What is decided before a render starts. */
export interface RenderSetup {
  readonly finder: Finder;
  readonly helpers: HelperSet;
  readonly settings: CoreSettings;
  /** The objects whose properties become the assigns. A later object overrides an earlier one. */
  readonly data: readonly (object | null | undefined)[];
  readonly locale: string | undefined;
  readonly variant: string | undefined;
  readonly timeZone: string | undefined;
  readonly baseUrl?: string | URL | undefined;
  readonly exchange: Exchange | undefined;
  readonly streaming: boolean;
  /** Reports an error that does not fail the response. `emitted` says that a stream also emits the error. */
  report(error: unknown, emitted?: boolean): void;
}

/** Inherits nothing, so that no key of the data is special. Unlike `Object.create(null)`, it is fast to read. */
class Assigns {
  [name: string]: unknown;
}
Object.setPrototypeOf(Assigns.prototype, null);
Reflect.deleteProperty(Assigns.prototype, "constructor");

/** All the state of one render. */
export class Render {
  readonly finder: Finder;
  readonly helpers: HelperSet;
  readonly settings: CoreSettings;
  readonly locale: string | undefined;
  readonly variant: string | undefined;
  readonly timeZone: string | undefined;
  readonly baseUrl: string | URL | undefined;
  readonly exchange: Exchange | undefined;
  readonly streaming: boolean;
  readonly report: RenderSetup["report"];
  readonly assigns: Record<string, unknown> = new Assigns();
  readonly backpressure: Backpressure;
  readonly tasks = new Tasks();
  readonly timings = Timings.ifWanted();
  layout: Template | undefined = undefined;
  /** What `yield` gives a layout. */
  page: Rendered | undefined = undefined;
  /** The destination of the template code that is running, if any is. Read it through `Frame.current`. */
  running: Destination | undefined = undefined;
  /** Set if only some fragments of the page are wanted. */
  search: FragmentSearch | undefined = undefined;
  /** Whether `defer` prints its block in place even in a stream. */
  defersInPlace = false;
  /** Set once a cached fragment has been made in this render. Read it through `InputLog.of`. */
  inputLog: InputLog | undefined = undefined;
  private readonly setup: RenderSetup;
  private regionsMade: Regions | undefined = undefined;
  private states: Map<object, unknown> | undefined = undefined;
  private failed: Output[] | undefined = undefined;

  constructor(setup: RenderSetup) {
    this.setup = setup;
    this.finder = setup.finder;
    this.helpers = setup.helpers;
    this.settings = setup.settings;
    this.locale = setup.locale;
    this.variant = setup.variant;
    this.timeZone = setup.timeZone;
    this.baseUrl = setup.baseUrl;
    this.exchange = setup.exchange;
    this.streaming = setup.streaming;
    this.backpressure = new Backpressure(setup.streaming);
    this.report = setup.report;
    Object.assign(this.assigns, ...setup.data);
  }

  /** A new render of the same data, which is not streamed. The same signal aborts both. */
  again(): Render {
    const render = new Render({ ...this.setup, streaming: false });
    this.backpressure.onAbort(() => render.backpressure.abort());
    return render;
  }

  get format(): string {
    return this.finder.format;
  }

  get regions(): Regions {
    this.regionsMade ??= new Regions(this.tasks, ({ owner }, name) => !owner || this.mayWrite(owner, name));
    return this.regionsMade;
  }

  /** Makes a destination the current one until a function returns. */
  runAt<Result>(destination: Destination, work: () => Result): Result {
    const before = this.running;
    this.running = destination;
    try {
      return work();
    } finally {
      this.running = before;
    }
  }

  /** State that lasts as long as this render. The function that creates the state is also its key. */
  state<State>(create: (render: Render) => State): State {
    this.states ??= new Map();
    const state = this.states.get(create);
    if (state !== undefined || this.states.has(create)) return state as State;
    const created = create(this);
    this.states.set(create, created);
    return created;
  }

  /** Marks an output as failed. Whoever prints or awaits it gets the error; if no one does, the render fails. */
  fail(out: Output, error: unknown): void {
    out.fail(error);
    this.failed ??= [];
    this.failed.push(out);
  }

  throwUnseenFailure(): void {
    const unseen = this.failed?.find(({ isUsed }) => !isUsed);
    if (unseen) throw unseen.failure?.error;
  }

  /** A partial may run blocks of the templates around it, so this checks the outermost template. */
  private mayWrite({ top }: Frame, region: string): boolean {
    return includes(effectsOf(top.template, this.finder, this.helpers).writes, region);
  }
}
