import type { HelperSet } from "../rendering/helper-set.ts";
import { type ControllerClass, foldersOf, helpersOf } from "./declarations.ts";

/** What a class declares, worked out once for all of its requests. */
export interface Profile {
  readonly folders: readonly string[];
  /** The helpers of an engine, with the class's own on top. */
  readonly helpers: HelperSet;
}

const profiles = new WeakMap<HelperSet, WeakMap<ControllerClass, Profile>>();

export function profileOf(controller: ControllerClass, base: HelperSet): Profile {
  if (!profiles.has(base)) profiles.set(base, new WeakMap());
  const byClass = profiles.get(base)!;
  if (!byClass.has(controller)) {
    const helpers = helpersOf(controller).reduce((set: HelperSet, own) => set.with(own), base);
    byClass.set(controller, { folders: foldersOf(controller), helpers });
  }
  return byClass.get(controller)!;
}
