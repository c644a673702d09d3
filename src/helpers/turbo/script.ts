import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { toUnicodeEscape } from "../../escaping/html/script.ts";
import { Markup } from "../../output/markup.ts";

/**
 * The statements that turn HTML into `content`, as Turbo does. A template may hold any element, rows
 * included. A parsed script never runs, so each is made again, with the nonce of the page.
 */
export function parse(html: string): string {
  return (
    `const template = document.createElement("template"); template.innerHTML = ${html}; ` +
    "const content = document.importNode(template.content, true); " +
    `for (const old of content.querySelectorAll('script:not([data-turbo-eval="false"])')) { ` +
    'const script = document.createElement("script"); script.async = false; script.text = old.text; ' +
    "for (const { name, value } of old.attributes) script.setAttribute(name, value); " +
    `const meta = document.querySelector('meta[name="csp-nonce"]'); ` +
    "if (meta) script.nonce = meta.nonce || meta.content; old.replaceWith(script); } "
  );
}

/** As in Turbo, an element among these children makes way for a new one with the same id. */
const withoutTwins = (parent: string): string =>
  `for (const old of [...${parent}.children]) ` +
  'if (old.getAttribute("id") && [...content.children].some((each) => each.getAttribute("id") === old.getAttribute("id"))) old.remove(); ';

/** The DOM code that puts `content` in the page, by the name of its Turbo action. */
export const CHANGES = {
  update: "element.replaceChildren(content);",
  replace: "element.replaceWith(content);",
  prepend: `${withoutTwins("element")}element.prepend(content);`,
  append: `${withoutTwins("element")}element.append(content);`,
  before: `${withoutTwins("element.parentElement")}element.before(content);`,
  after: `${withoutTwins("element.parentElement")}element.after(content);`,
} as const;

const IS_HIDDEN = 'getComputedStyle(element).display === "none"';

export const HIDE = 'element.style.display = "none";';
/** An element may be hidden by its attribute, its own style or a style sheet, so this undoes all three. */
export const SHOW = `element.hidden = false; element.style.display = ""; if (${IS_HIDDEN}) element.style.display = "revert";`;
export const TOGGLE = `if (${IS_HIDDEN}) { ${SHOW} } else ${HIDE}`;

/** The statements for one element. As in Turbo, they do nothing if it is not on the page. */
export function onElement(id: string, statements: string): string {
  return `{ const element = document.getElementById(${literal(id)}); if (element) { ${statements} } }`;
}

/** A value as JavaScript, which stays data inside a script element too. */
export function literal(value: unknown): string {
  if (value === undefined) return "undefined";
  if (typeof value === "number") return String(value);
  if (typeof value === "bigint") return `${value}n`;
  const json = JSON.stringify(value instanceof Markup ? value.text : value, refuseUnready);
  // In an object literal, a key named __proto__ would set the prototype.
  if (json.includes('"__proto__":')) return `JSON.parse(${literal(json)})`;
  return json.replace(/[<\u2028\u2029]/g, toUnicodeEscape);
}

function refuseUnready(key: string, value: unknown): unknown {
  const isLost =
    value instanceof Promise || (key === "" && (typeof value === "function" || typeof value === "symbol"));
  if (!isLost) return value;
  throw invalidArgument(
    `${describe(value)} cannot be sent to the page. Pass what JSON can hold, and await a promise.`,
  );
}

/** Checks the name of a global or of a property in one. It is printed as code, so nothing else is allowed. */
export function reference(name: string): string {
  const isName = typeof name === "string" && /^[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*$/.test(name);
  if (isName && !/(?:^|\.)(?:__proto__|constructor|prototype)(?:\.|$)/.test(name)) return name;
  throw invalidArgument(
    `${describe(name)} is not the name of a function or a variable, such as "app.cart.count".`,
  );
}
