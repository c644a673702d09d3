/** What went wrong, in a form that programs can rely on. docs/errors.md explains each one. */
export type ViewErrorCode =
  | "AV_CACHE_STORE"
  | "AV_DOUBLE_RESPONSE"
  | "AV_INVALID_ARGUMENT"
  | "AV_INVALID_LOCALS"
  | "AV_INVALID_MARKUP"
  | "AV_LIMIT"
  | "AV_MISSING_TEMPLATE"
  | "AV_MISSING_TRANSLATION"
  | "AV_NOT_ACCEPTABLE"
  | "AV_OUTPUT_CLOSED"
  | "AV_OUTPUT_PENDING"
  | "AV_REGION_CLOSED"
  | "AV_ROUTE"
  | "AV_TEMPLATE_CONTEXT"
  | "AV_TEMPLATE_ENCODING"
  | "AV_TEMPLATE_IMPORT"
  | "AV_TEMPLATE_RUNTIME"
  | "AV_TEMPLATE_SYNTAX"
  | "AV_UNKNOWN_NAME"
  | "AV_UNSAFE_REDIRECT"
  | "AV_UNSAFE_VALUE";

/**
 * The base of every error that this package throws.
 *
 * @example
 * if (error instanceof ViewError) metrics.increment(error.code);
 */
export class ViewError extends Error {
  override readonly name: string = "ViewError";
  readonly code: ViewErrorCode;

  constructor(code: ViewErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function invalidArgument(message: string): ViewError {
  return new ViewError("AV_INVALID_ARGUMENT", message);
}

export function unsafeValue(message: string): ViewError {
  return new ViewError("AV_UNSAFE_VALUE", message);
}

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
