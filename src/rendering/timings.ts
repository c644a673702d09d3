import { channel } from "node:diagnostics_channel";
import type { Template } from "../lookup/template.ts";
import type { Frame } from "./frame.ts";

const renders = channel("fastify-action-view:render");

/**
 * One template's share of a render.
 *
 * @example
 * const slow: TemplateTiming[] = event.templates.filter(({ duration }) => duration > 5);
 */
export interface TemplateTiming {
  readonly name: string;
  readonly file: string;
  /** How many times it ran. */
  readonly count: number;
  /** Milliseconds in all, with its waits and the partials that it ran meanwhile. */
  readonly duration: number;
}

/**
 * What each finished render publishes on the diagnostics channel `fastify-action-view:render`.
 *
 * @example
 * subscribe("fastify-action-view:render", (message) => console.log((message as RenderEvent).duration));
 */
export interface RenderEvent {
  readonly name: string;
  readonly format: string;
  /** Milliseconds, up to the last chunk if the render streams. */
  readonly duration: number;
  /** The templates, in the order of their first runs. */
  readonly templates: readonly TemplateTiming[];
  /** What made it fail, if anything. */
  readonly error: unknown;
}

/** Times one render. It is created only if the channel has subscribers. */
export class Timings {
  private readonly start = performance.now();
  private readonly totals = new Map<Template, { count: number; duration: number }>();
  private readonly running = new Map<Frame, number>();

  static ifWanted(): Timings | undefined {
    return renders.hasSubscribers ? new Timings() : undefined;
  }

  enter(frame: Frame): void {
    const total = this.totals.get(frame.template) ?? { count: 0, duration: 0 };
    total.count++;
    this.totals.set(frame.template, total);
    this.running.set(frame, performance.now());
  }

  leave(frame: Frame): void {
    const start = this.running.get(frame);
    if (start === undefined) return;
    this.running.delete(frame);
    this.totals.get(frame.template)!.duration += performance.now() - start;
  }

  publish(page: Template, format: string, error?: unknown): void {
    const templates = [...this.totals].map(([{ name, source }, total]) => ({
      name: name.path,
      file: source.file,
      ...total,
    }));
    const duration = performance.now() - this.start;
    renders.publish({ name: page.name.path, format, duration, templates, error } satisfies RenderEvent);
  }
}
