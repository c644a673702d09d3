/**
 * The tools for development. They show source, so each is off unless asked for, and all are off when
 * `NODE_ENV` is `production`.
 *
 * @example
 * await app.register(actionView, { errorPage: true, explorer: true, liveReload: true });
 */
export interface DevOptions {
  /** Shows a browser what failed in a template, when no error handler of the app answers. */
  readonly errorPage?: boolean | undefined;
  /** Serves a map of the routes and templates at `/_views`. */
  readonly explorer?: boolean | undefined;
  /** Refreshes the browser when a template changes. */
  readonly liveReload?: boolean | undefined;
}
