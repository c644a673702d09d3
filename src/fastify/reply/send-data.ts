import type { FastifyReply } from "fastify";
import { Engine } from "../../engine/engine.ts";
import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { mediaTypeOf } from "../../helpers/assets/tag-options.ts";
import type { FormatRegistry } from "../../lookup/formats.ts";
import { Markup } from "../../output/markup.ts";
import { forgiveRejection } from "../../support/forgive-rejection.ts";
import { forErrorHandler } from "./public-error.ts";
import { closeSourcesAtEnd } from "./response-end.ts";
import { type Status, statusCodeOf } from "./status.ts";

/**
 * The content of a file that `sendData` sends.
 *
 * @example
 * const data: FileData = createReadStream("report.pdf");
 */
export type FileData = string | Markup | Uint8Array | NodeJS.ReadableStream | ReadableStream;

/**
 * The options of `sendData`.
 *
 * @example
 * this.sendData(csv, { filename: "Résumés 2025.csv" });
 */
export interface SendDataOptions {
  /** The name under which the browser saves the file. It may be any text, such as a user's own. */
  readonly filename?: string | undefined;
  /** A media type, or a format such as `csv`. By default, it follows from the ending of the name. */
  readonly type?: string | undefined;
  /** `inline` shows the file in the browser. By default it is downloaded. */
  readonly disposition?: "attachment" | "inline" | undefined;
  readonly status?: Status | undefined;
}

const DOCUMENT_TYPES = new Map([
  ["pdf", "application/pdf"],
  ["zip", "application/zip"],
  ["docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"],
  ["xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
]);

/** Checks a file now, and returns the function that sends it. */
export function dataSender(reply: FastifyReply, data: FileData, options: SendDataOptions): () => void {
  closeSourcesAtEnd(reply, [{ data: forgiveRejection(data) }]);
  checkOptions(options, ["filename", "type", "disposition", "status"], "sendData");
  const { filename, disposition = "attachment", status } = options;
  if (filename !== undefined && typeof filename !== "string")
    throw invalidArgument(`The filename of sendData must be a string, but is ${describe(filename)}.`);
  if (disposition !== "attachment" && disposition !== "inline")
    throw invalidArgument(
      `The disposition must be "attachment" or "inline", but is ${describe(disposition)}.`,
    );
  const body = bodyOf(data);
  const code = status === undefined ? undefined : statusCodeOf(status);
  const type = typeOf(options, Engine.of(reply.server.views).loader.formats);
  return () => {
    reply.header("content-type", type).header("x-content-type-options", "nosniff");
    reply.header("content-disposition", disposition + (filename ? nameParameters(filename) : ""));
    // A user may have chosen the ending, and a page or an SVG image would run script as this site.
    if (disposition === "inline" && options.type === undefined && /html|xml\b/.test(type))
      reply.header("content-security-policy", "sandbox");
    if (code !== undefined) reply.code(code);
    reply.send(body);
  };
}

export function sendData(this: FastifyReply, data: FileData, options: SendDataOptions = {}): FastifyReply {
  try {
    dataSender(this, data, options)();
  } catch (error) {
    throw forErrorHandler(error, this);
  }
  return this;
}

/** Text becomes bytes, so that no serializer of the route changes it. */
function bodyOf(data: FileData): unknown {
  if (typeof data === "string" || data instanceof Markup) return Buffer.from(String(data));
  if (data instanceof Uint8Array || data instanceof ReadableStream || typeof data?.pipe === "function")
    return data;
  throw invalidArgument(`sendData takes a string, bytes or a stream, but got ${describe(data)}.`);
}

function typeOf({ type, filename = "" }: SendDataOptions, formats: FormatRegistry): string {
  if (typeof type === "string" && type.includes("/")) return type;
  const ending = String(type ?? /\.(\w+)$/.exec(filename)?.[1] ?? "").toLowerCase();
  const known =
    formats.contentTypeOf(formats.byExtension(ending) ?? ending) ??
    DOCUMENT_TYPES.get(ending) ??
    mediaTypeOf(`.${ending}`);
  if (known !== undefined || type === undefined) return known ?? "application/octet-stream";
  throw invalidArgument(`sendData does not know the type ${describe(type)}. Write one such as "image/tiff".`);
}

/** The name as RFC 6266 has it: in ASCII for every client, and in UTF-8 too if that differs. */
function nameParameters(filename: string): string {
  // A slash would name a folder, and a mark that changes the direction of text can hide the real ending.
  const whole = filename.toWellFormed().replace(/[/\\\p{Cc}\p{Bidi_Control}]/gu, "_");
  const name = whole.length > 255 ? `${whole.slice(0, 230)}…${whole.slice(-24)}`.toWellFormed() : whole;
  const ascii = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^ -~]|["%/\\]/gu, "_");
  if (ascii === name) return `; filename="${name}"`;
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `; filename="${ascii}"; filename*=UTF-8''${encoded}`;
}
