export { buttonTo } from "./button-to.ts";
export { isCurrentPage } from "./current-page.ts";
export { currentPath } from "./current-path.ts";
export { linkTo, linkToIf, linkToUnless, linkToUnlessCurrent } from "./link-to.ts";
export { mailTo } from "./mail-to.ts";
export { phoneTo, smsTo } from "./phone-to.ts";
export { urlFor } from "./urls.ts";
