/** An app whose templates print a count that one of its modules keeps. */
export const counter = {
  "package.json": '{ "type": "module" }',
  "app/counter.ts":
    "export let count: number = 0;\nexport const bump = () => ++count;\nexport interface Shape {}",
  "views/a.html.erb": '<% import { count, Shape } from "../app/counter.ts" %><%= count as Shape %>',
  "views/b.xml.builder.ts":
    'import { count } from "../app/counter.js";\nexport default (xml) => xml.n(count);',
};
