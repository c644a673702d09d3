import type { HelperSet } from "../../rendering/helper-set.ts";
import { entryOf } from "../../support/entry-of.ts";
import { type ControllerClass, foldersOf, helpersOf } from "./declarations.ts";

/** What a class declares, worked out once for all of its requests. */
export interface Profile {
  readonly folders: readonly string[];
  /** The helpers of an engine, with the class's own on top. */
  readonly helpers: HelperSet;
}

const profiles = new WeakMap<HelperSet, WeakMap<ControllerClass, Profile>>();

export function profileOf(controller: ControllerClass, base: HelperSet): Profile {
  const byClass = entryOf(profiles, base, () => new WeakMap());
  return entryOf(byClass, controller, () => {
    const helpers = helpersOf(controller).reduce((set: HelperSet, own) => set.with(own), base);
    return { folders: foldersOf(controller), helpers };
  });
}
