import type { Frame } from "../rendering/frame.ts";
import type { Input } from "../rendering/inputs.ts";
import type { Render } from "../rendering/render.ts";
import type { CoreSettings } from "../rendering/settings.ts";
import type { Entry } from "./entry.ts";
import type { FragmentCode } from "./fragment-code.ts";

/** What the cache must know about the helpers and the routes, which are in folders that it cannot import. */
export interface InputSource {
  /** The value that an input has here. */
  read(input: Input, frame: Frame): unknown;
  /**
   * The inputs that some code reads from an object such as `request`, which cannot note them. It is
   * `undefined` if the code does not tell.
   */
  directInputs(code: FragmentCode, name: string): readonly Input[] | undefined;
  /** What an entry that lists no inputs has read, or `undefined` if it may be wrong for this render. */
  presumeInputs(entry: Entry, code: FragmentCode, render: Render): readonly Input[] | undefined;
  /** The handlers and files that some code uses and that may differ between the scopes of an app. */
  sourcesOf(code: FragmentCode, frame: Frame): unknown[];
}

/** Where an engine's settings keep its input source. */
export const INPUT_SOURCE = Symbol("input source");

export type SettingsWithInputs = CoreSettings & { readonly [INPUT_SOURCE]?: InputSource };

export function inputSourceOf({ settings }: Render): InputSource {
  return (settings as SettingsWithInputs)[INPUT_SOURCE]!;
}
