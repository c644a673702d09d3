import { STATUS_CODES } from "node:http";
import { describe } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { camelCase } from "../../support/inflection.ts";

type CommonStatus =
  | ("ok" | "created" | "accepted" | "noContent")
  | ("movedPermanently" | "found" | "seeOther" | "notModified" | "temporaryRedirect" | "permanentRedirect")
  | ("badRequest" | "unauthorized" | "forbidden" | "notFound" | "conflict" | "gone" | "unprocessableContent")
  | ("tooManyRequests" | "internalServerError" | "serviceUnavailable");

/**
 * An HTTP status: its number, or its reason phrase in camel case or snake case.
 *
 * @example
 * const statuses: Status[] = [404, "notFound", "not_found"];
 */
export type Status = number | CommonStatus | (string & {});

/** These have had two names, and a version of Node knows only one of them. */
const RENAMED: readonly [number, string][] = [
  [413, "Payload Too Large"],
  [413, "Content Too Large"],
  [422, "Unprocessable Entity"],
  [422, "Unprocessable Content"],
];

const CODES = new Map(
  [...Object.entries(STATUS_CODES), ...RENAMED].map(([code, phrase = ""]) => [
    camelCase(phrase.toLowerCase().replace("'", "")),
    Number(code),
  ]),
);

export function isStatus(value: unknown): value is Status {
  return typeof value === "string"
    ? CODES.has(camelCase(value))
    : typeof value === "number" && value in STATUS_CODES;
}

export function statusCodeOf(status: Status): number {
  const code = typeof status === "string" ? CODES.get(camelCase(status)) : status;
  if (code !== undefined && Number.isInteger(code) && code >= 100 && code <= 599) return code;
  const near = typeof status === "string" && didYouMean(status, CODES.keys());
  throw invalidArgument(
    `${describe(status)} is not an HTTP status.${near || ' Write a number, or a name such as "notFound".'}`,
  );
}
