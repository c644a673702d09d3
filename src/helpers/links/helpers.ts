export { buttonTo } from "./button-to.ts";
export { isCurrentPage } from "./current-page.ts";
export { linkTo, linkToIf, linkToUnless, linkToUnlessCurrent } from "./link-to.ts";
export { mailTo } from "./mail-to.ts";
export { urlFor } from "./urls.ts";
