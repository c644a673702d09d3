import plugin from "fastify-action-view/prettier";
import { parseFragment } from "parse5";
import * as prettier from "prettier";

export function format(text, options = {}) {
  return prettier.format(text, { filepath: "page.html.erb", plugins: [plugin], ...options });
}

const KEEPS_SPACES = /^(?:pre|textarea|script|style)$/;
const BLOCK = /^(?:div|p|ul|li|pre|form|h1|h2)$/;

/**
 * What a browser shows for some HTML, by the rules of CSS: runs of white space are one space, and a space beside
 * the edge of a block is none. With `strict`, every element is taken to be inline.
 */
export function shown(html, { strict = false } = {}) {
  const show = (node, keeps) => {
    if (node.nodeName === "#text") return keeps ? encodeURIComponent(node.value) : node.value;
    if (node.nodeName === "#comment") return `<!--${encodeURIComponent(node.data)}-->`;
    const attributes = (node.attrs ?? [])
      .map(({ name, value }) => `|${name}=${encodeURIComponent(value)}`)
      .join("");
    const keepsInside = keeps || KEEPS_SPACES.test(node.nodeName) || /white-space.*pre/.test(attributes);
    const edge = !strict && BLOCK.test(node.nodeName) ? "¶" : "";
    const children = (node.childNodes ?? []).map((child) => show(child, keepsInside)).join("");
    return `${edge}<${node.nodeName}${attributes}>${children}${edge}</>`;
  };
  // The text around it stands for a caller that prints the template in the middle of a word.
  return show(parseFragment(`a${html}z`), false)
    .replace(/[ \t\n]+/g, " ")
    .replaceAll(" ¶", "¶");
}
