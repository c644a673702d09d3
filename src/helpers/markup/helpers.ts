export * from "../forms/assign-fields.ts";
export * from "../forms/button-tags.ts";
export { errorMessageOn, errorMessagesFor } from "../forms/error-helpers.ts";
export {
  checkBoxTag,
  fieldSetTag,
  fileFieldTag,
  labelTag,
  radioButtonTag,
  textAreaTag,
} from "../forms/field-tags.ts";
export { fieldsFor } from "../forms/fields-for.ts";
export { formTag } from "../forms/form-tag.ts";
export { formFor, formWith } from "../forms/form-with.ts";
export * from "../forms/input-tags.ts";
export * from "../forms/selects/date-tags.ts";
export {
  groupedOptionsForSelect,
  optionGroupsFromCollectionForSelect,
  optionsForSelect,
  optionsFromCollectionForSelect,
  selectTag,
} from "../forms/selects/option-helpers.ts";
export { buttonTo } from "../links/button-to.ts";
export { isCurrentPage } from "../links/current-page.ts";
export { linkTo, linkToIf, linkToUnless, linkToUnlessCurrent } from "../links/link-to.ts";
export { mailTo } from "../links/mail-to.ts";
export { contentTag } from "../tags/content-tag.ts";
export { classNames, safeJoin, toSentence } from "../tags/joining.ts";
export { cspMetaTag, csrfMetaTags, csrfToken } from "../tags/meta-tags.ts";
export { cdataSection, concat, debug, escapeOnce } from "../tags/output.ts";
export { contentTagFor, divFor, domClass, domId } from "../tags/record-tags.ts";
