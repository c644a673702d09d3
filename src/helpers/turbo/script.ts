import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { toUnicodeEscape } from "../../escaping/html/script.ts";
import { Markup } from "../../output/markup.ts";

/** What each change to an element's HTML is in the DOM, by the name that Turbo has for it. */
export const CHANGES = {
  update: (html: string) => `element.innerHTML = ${html};`,
  replace: (html: string) => `element.outerHTML = ${html};`,
  prepend: (html: string) => `element.insertAdjacentHTML("afterbegin", ${html});`,
  append: (html: string) => `element.insertAdjacentHTML("beforeend", ${html});`,
  before: (html: string) => `element.insertAdjacentHTML("beforebegin", ${html});`,
  after: (html: string) => `element.insertAdjacentHTML("afterend", ${html});`,
} as const;

const IS_HIDDEN = 'getComputedStyle(element).display === "none"';

export const HIDE = 'element.style.display = "none";';
/** The attribute, the element's own style or a style sheet may be what hides it. */
export const SHOW = `element.hidden = false; element.style.display = ""; if (${IS_HIDDEN}) element.style.display = "revert";`;
export const TOGGLE = `if (${IS_HIDDEN}) { ${SHOW} } else ${HIDE}`;

/** Statements for one element. As in Turbo, one that is not on the page is passed over. */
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

/** The name of a global, or of something in one. It is written as code, so it can be nothing else. */
export function reference(name: string): string {
  const isName = typeof name === "string" && /^[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*$/.test(name);
  if (isName && !/(?:^|\.)(?:__proto__|constructor|prototype)(?:\.|$)/.test(name)) return name;
  throw invalidArgument(
    `${describe(name)} is not the name of a function or a variable, such as "app.cart.count".`,
  );
}
