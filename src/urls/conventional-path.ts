import { modelWords } from "../support/inflection.ts";
import { encodeSegment, isPersisted, toParam } from "./to-param.ts";
import { type UrlOptions, urlSuffix } from "./url-suffix.ts";
import type { Step } from "./url-target.ts";

/** The path that `app.resources` would give a target, for an app that declares its routes in another way. */
export function conventionalPath(steps: readonly Step[], { format, ...rest }: UrlOptions): string {
  const [first, ...others] = steps as [Step, ...Step[]];
  const isAction = others.length > 0 && !first.plural && /^(new|edit)$/.test(first.singular);
  const segments = (isAction ? others : steps).flatMap(({ singular, plural, record }, at, all) => {
    if (record && isPersisted(record)) return [...plural!.split("/"), toParam(record)];
    const namesModel = isAction && first.singular === "new" && at === all.length - 1;
    return (plural ?? (namesModel ? modelWords(singular).plural : singular)).split("/");
  });
  if (isAction) segments.push(first.singular);
  const path = segments.filter(Boolean).map(encodeSegment).join("/");
  return `/${path}${format ? `.${encodeSegment(format)}` : ""}${urlSuffix(rest)}`;
}
