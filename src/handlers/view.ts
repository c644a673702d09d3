/**
 * The data of a render, or of one partial.
 *
 * @example
 * const locals: Locals = { post, compact: true };
 */
export type Locals = Readonly<Record<string, unknown>>;

/** A function that prints, such as one that spans ERB tags. If it prints nothing, what it returns counts. */
export type Block<Args extends readonly unknown[] = never[]> = (...args: Args) => unknown;

/** A view without its helpers. The public `View` extends it, and is defined beside the helpers. */
export interface CoreView {
  /** The data of this render, seen by every template in it. It is a copy of the caller's object. */
  readonly assigns: Record<string, unknown>;
  readonly format: string;
  readonly locale: string | undefined;
  readonly variant: string | undefined;
  /** Aborts when the render fails or its client leaves. Pass it to `fetch` and to queries. */
  readonly signal: AbortSignal;
}
