export { currentCycle, cycle, resetCycle } from "./cycle.ts";
export { highlight } from "./html/highlight.ts";
export { sanitize, stripLinks, stripTags } from "./html/sanitize.ts";
export { simpleFormat } from "./html/simple-format.ts";
export { humanize, pluralize, titleize } from "./inflections.ts";
export { excerpt } from "./prose/excerpt.ts";
export { truncate } from "./prose/truncate.ts";
export { wordWrap } from "./prose/word-wrap.ts";
