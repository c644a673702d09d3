/** The last `_method` of a form, in upper case, so that a button's wins over a hidden field's. */
export function methodIn(body: string, contentType: string): string | undefined {
  const fields = /^multipart/i.test(contentType)
    ? multipartMethods(body, contentType)
    : Array.from(body.matchAll(/(?:^|&)(?:_|%5[fF])method=([a-zA-Z]*)(?=&|$)/g), ([, method]) => method);
  return fields.at(-1)?.toUpperCase();
}

/** The same for the `_method` that a parser gives: a string, a list of them, or a part of a multipart form. */
export function methodOf(field: unknown): string | undefined {
  const last: unknown = Array.isArray(field) ? field.at(-1) : field;
  const value = (last as { value?: unknown } | null | undefined)?.value ?? last;
  return typeof value === "string" ? value.toUpperCase() : undefined;
}

function multipartMethods(body: string, contentType: string): string[] {
  const boundary = /;\s*boundary="?([^";]{1,70})/i.exec(contentType)?.[1];
  if (boundary === undefined) return [];
  const field = /^\r\ncontent-disposition: *form-data; *name="_method"(?:\r\n[^\r\n]+)*\r\n\r\n([a-z]*)$/i;
  return `\r\n${body}`
    .split(`\r\n--${boundary}`)
    .flatMap((part) => (part.length < 300 && field.exec(part)?.[1]) || []);
}
