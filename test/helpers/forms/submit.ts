import { parse } from "parse5";

/** The fields that a browser sends for the controls in some HTML. Those in a template are not sent. */
export function fieldsIn(html) {
  return elementsIn(parse(html), ["input", "textarea", "select"]).flatMap((control) => {
    const { name, type, value, checked, disabled, multiple } = attributesOf(control);
    if (!name || disabled !== undefined || type === "submit") return [];
    if (type === "file") return [[name, new File([], "")]];
    if (type === "checkbox" || type === "radio") return checked === undefined ? [] : [[name, value ?? "on"]];
    if (control.tagName === "input") return [[name, value ?? ""]];
    if (control.tagName === "textarea")
      return [[name, (control.childNodes[0]?.value ?? "").replaceAll("\n", "\r\n")]];
    const options = elementsIn(control, ["option"]).map(attributesOf);
    const chosen = options.filter((option) => "selected" in option);
    const sent = multiple === undefined ? [chosen.at(-1) ?? options[0]] : chosen;
    return sent.map((option) => [name, option.value]);
  });
}

/** Posts `[name, value]` pairs in one of the two encodings of a form. */
export async function post(app, url, fields, { multipart = false, ...options } = {}) {
  if (!multipart) {
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    return app.inject({
      method: "POST",
      url,
      headers,
      body: String(new URLSearchParams(fields)),
      ...options,
    });
  }
  let body = "";
  for (const [name, value] of fields) {
    const isFile = value instanceof File;
    const file = isFile
      ? `; filename="${value.name}"\r\nContent-Type: ${value.type || "application/octet-stream"}`
      : "";
    body += `--boundary\r\nContent-Disposition: form-data; name="${name}"${file}\r\n\r\n${isFile ? await value.text() : value}\r\n`;
  }
  const headers = { "content-type": "multipart/form-data; boundary=boundary" };
  return app.inject({ method: "POST", url, headers, body: `${body}--boundary--\r\n`, ...options });
}

function elementsIn(node, names) {
  return (node.childNodes ?? []).flatMap((child) =>
    names.includes(child.tagName) ? child : elementsIn(child, names),
  );
}

function attributesOf({ attrs }) {
  return Object.fromEntries(attrs.map(({ name, value }) => [name, value]));
}
