export { contentTag } from "./content-tag.ts";
export { classNames, safeJoin, toSentence } from "./joining.ts";
export { cspMetaTag, csrfMetaTags, csrfToken } from "./meta-tags.ts";
export { cdataSection, concat, debug, escapeOnce, h, raw } from "./output.ts";
export { contentTagFor, divFor, domClass, domId } from "./record-tags.ts";
