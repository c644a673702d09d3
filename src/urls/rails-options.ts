import type { RailsOptions } from "../errors/rails-options.ts";
import { snakeCase } from "../support/inflection.ts";

const ORIGIN = "Set baseUrl, on the engine or on one render. If it is a query value, put it under query.";
const ROUTE =
  "Call the helper of the route, such as postsPath(). If it is a query value, put it under query.";

/** The options of Rails's URL helpers. Here they are query values, like any other name. */
export const URL_OPTIONS: RailsOptions = withSnakeCase({
  host: ORIGIN,
  protocol: ORIGIN,
  port: ORIGIN,
  subdomain: ORIGIN,
  domain: ORIGIN,
  tldLength: ORIGIN,
  scriptName: "Set the basePath option.",
  onlyPath:
    "Call the …Path helper for a path, and the …Url helper or urlFor(target, { onlyPath: false }) for a URL.",
  trailingSlash: "Declare the route with a slash at its end.",
  params: "Write query: { … }.",
  controller: ROUTE,
});

const FLASH = "Write { flash: { notice: … } }.";

/** The options that Rails's `redirect_to` has besides. */
export const REDIRECT_OPTIONS: RailsOptions = {
  notice: FLASH,
  alert: FLASH.replace("notice", "alert"),
  allow_other_host: "Write allowOtherHost.",
};

/** Someone who knows Rails may write an option in either case. */
export function withSnakeCase(options: RailsOptions): RailsOptions {
  return Object.fromEntries(
    Object.entries(options).flatMap(([name, advice]) => [
      [name, advice],
      [snakeCase(name), advice],
    ]),
  );
}
