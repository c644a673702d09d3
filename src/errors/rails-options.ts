import { warnOnce } from "./warn-once.ts";

/** For each option of Rails that a helper takes as data, a sentence that says what to write instead. */
export type RailsOptions = Readonly<Record<string, string>>;

/**
 * Warns in development of each name that is an option in Rails, but that `owner` takes as something else, such
 * as "an attribute". The value keeps that meaning, because released apps may rely on it. Each warning is given once.
 */
export function warnOfRailsOptions(
  settings: { readonly reload?: boolean | undefined },
  given: object | null | undefined,
  spellings: RailsOptions,
  owner: string,
  takenAs: string,
): void {
  if (!settings.reload || !given) return;
  for (const name of Object.keys(given)) {
    if (!Object.hasOwn(spellings, name) || Reflect.get(given, name) === undefined) continue;
    const message = `${owner} takes "${name}" as ${takenAs}, not as the option that Rails has. ${spellings[name]}`;
    warnOnce(message, "AV_RAILS_OPTION");
  }
}
