import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { NOWHERE, type SourceFile } from "../errors/source-location.ts";
import { TemplateError } from "../errors/template-error.ts";

/** The size of the largest template, in bytes. */
const LARGEST_TEMPLATE = 4 * 1024 * 1024;

/** Reads a template as UTF-8, or as UTF-16 if it has that byte-order mark. It never guesses. */
export function readTemplate(file: string): SourceFile {
  checkSize(file, statSync(file).size);
  const bytes = readFileSync(file);
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") throw encodingError(file, "This file is UTF-32.");
  const encoding = mark.startsWith("fffe") ? "utf-16le" : mark.startsWith("feff") ? "utf-16be" : "utf-8";
  if (encoding === "utf-8") {
    checkUtf8(file, bytes);
    return { file, text: bytes.toString("utf8", mark.startsWith("efbbbf") ? 3 : 0) };
  }
  try {
    return { file, text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    throw encodingError(file, "This file starts as UTF-16, but the rest of it is not.");
  }
}

export function checkSize(file: string, size: number): void {
  if (size <= LARGEST_TEMPLATE) return;
  const reason = `This template has ${size} bytes, and the limit is ${LARGEST_TEMPLATE}. Split it into partials, or serve it as a static file.`;
  throw new TemplateError("AV_LIMIT", reason, { source: { file, text: "" }, offset: NOWHERE });
}

function checkUtf8(file: string, bytes: Buffer): void {
  if (bytes.includes(0)) {
    throw encodingError(
      file,
      "This file has NUL bytes, so it is not UTF-8 text. It may be UTF-16 without a byte-order mark.",
    );
  }
  if (isUtf8(bytes)) return;
  const text = bytes.toString();
  const reason = "This is not UTF-8. The file may be in a legacy encoding such as Windows-1252 or Shift JIS.";
  throw encodingError(file, reason, text, text.indexOf("\ufffd"));
}

function encodingError(file: string, cause: string, text = "", offset = NOWHERE): TemplateError {
  return new TemplateError("AV_TEMPLATE_ENCODING", `${cause} Save it as UTF-8.`, {
    source: { file, text },
    offset,
  });
}
