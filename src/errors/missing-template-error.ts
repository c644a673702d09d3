import { ViewError } from "./view-error.ts";

/**
 * No template has the name that was asked for, in a format that fits.
 *
 * @example
 * if (error instanceof MissingTemplateError) return reply.callNotFound();
 */
export class MissingTemplateError extends ViewError {
  override readonly name: string = "MissingTemplateError";

  /** @internal */
  constructor(message: string) {
    super("AV_MISSING_TEMPLATE", message);
  }
}
