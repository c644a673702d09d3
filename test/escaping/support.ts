import { parse } from "parse5";
import { viewsOf } from "../support/project.ts";

/** Compiles a template once, and gives a function that renders it. */
export async function templateOf(source, files = {}) {
  const views = await viewsOf({ "views/posts/show.html.erb": source, ...files }, { reload: false });
  return (assigns) => views.render("posts/show", assigns);
}

/** Every node of a page as a browser would parse it, in document order. */
export function nodesOf(html) {
  const walk = (node) => [node, ...((node.content ?? node).childNodes ?? []).flatMap(walk)];
  return walk(parse(html));
}

/** The elements, attribute names and comments of a page, with what each stands in. */
export function shapeOf(html) {
  return nodesOf(html)
    .filter(({ nodeName }) => nodeName !== "#text")
    .map(
      ({ parentNode, nodeName, attrs = [] }) =>
        `${parentNode?.nodeName} ${nodeName} ${attrs.map(({ name }) => name)}`,
    );
}

/** The text and the attributes of the element whose id is `x`. */
export function subjectOf(html) {
  const node = nodesOf(html).find(({ attrs }) =>
    attrs?.some(({ name, value }) => name === "id" && value === "x"),
  );
  const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
  return { ...attributes, text: node.childNodes.map(({ value }) => value).join("") };
}

/** Pieces that end, start or hide something in HTML, JavaScript, CSS or a URL. */
export const HOSTILE = [
  ...`"'\`\\<>&=/;:{}()[]*$-!#%@, \t\n\f\u2028\u00a0é😀a1`,
  ..."</script> </SCRIPT <script> <!-- --> --!> ]]> </style> </title> </textarea> /script /title /style".split(
    " ",
  ),
  ..."&quot; &#39; quot; #39; apos; &lt; */ /* // url( \\u0022 __proto__ javascript: java script: data:text/html,".split(
    " ",
  ),
  ...["$", "{ran()}"],
  "ran()",
  '";ran();"',
  "';ran();'",
  "\nran()\n",
  " onfocus=ran() autofocus ",
  '"><img src=x: onerror=ran()>',
  "</script><script>ran()</script>",
  ";top:0;",
];
