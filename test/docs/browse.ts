import { parse } from "parse5";

/** Visits an app as a browser does: it keeps cookies, and sends a form with the values that its fields show. */
export function browse(app) {
  const cookies = {};

  async function visit(url, options = {}) {
    const response = await app.inject({
      url,
      cookies,
      ...options,
      headers: { accept: "text/html,*/*", ...options.headers },
    });
    for (const { name, value } of response.cookies) cookies[name] = value;
    return response;
  }

  async function submit({ action, method, enctype, fields }) {
    if (method === "GET") return visit(`${action.split("?")[0]}?${new URLSearchParams(fields)}`);
    const body = enctype === "multipart/form-data" ? new FormData() : new URLSearchParams();
    for (const [name, value] of fields) body.append(name, value);
    const encoded = new Response(body);
    return visit(action, {
      method,
      headers: Object.fromEntries(encoded.headers),
      body: await encoded.text(),
    });
  }

  return { visit, submit };
}

/** The forms of the page at a URL. Empty fields and required files are filled in, as by a user. */
export function formsIn(html, url) {
  return elementsIn(parse(html), ["form"]).map((form) => {
    const { action = url, method = "get", enctype } = attributesOf(form);
    const fields = elementsIn(form, ["input", "textarea", "select"]).flatMap(fieldOf);
    return { action, method: method.toUpperCase(), enctype, fields };
  });
}

function fieldOf(control) {
  const { name, type, value, checked, disabled, required } = attributesOf(control);
  if (type === "file" && required !== undefined) return [[name, new File(["Tea"], "tea.txt")]];
  if (!name || disabled !== undefined || ["submit", "button", "file"].includes(type)) return [];
  if (type === "checkbox" || type === "radio") return checked === undefined ? [] : [[name, value ?? "on"]];
  if (type === "date") return [[name, value || "2024-03-05"]];
  if (type === "number") return [[name, value || "2"]];
  if (type === "hidden") return [[name, value ?? ""]];
  if (control.tagName !== "select") return [[name, value || control.childNodes[0]?.value || "Tea"]];
  const options = elementsIn(control, ["option"]).map(attributesOf);
  return [[name, (options.find((option) => "selected" in option) ?? options[0])?.value ?? ""]];
}

function elementsIn(node, names) {
  return (node.childNodes ?? []).flatMap((child) =>
    names.includes(child.tagName) ? child : elementsIn(child, names),
  );
}

function attributesOf({ attrs }) {
  return Object.fromEntries(attrs.map(({ name, value }) => [name, value]));
}
