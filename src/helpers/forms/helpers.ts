export * from "./assign-fields.ts";
export * from "./button-tags.ts";
export { errorMessageOn, errorMessagesFor } from "./error-helpers.ts";
export {
  checkBoxTag,
  fieldSetTag,
  fileFieldTag,
  labelTag,
  radioButtonTag,
  textAreaTag,
} from "./field-tags.ts";
export { fieldsFor } from "./fields-for.ts";
export { formTag } from "./form-element.ts";
export { formFor, formWith } from "./form-with.ts";
export * from "./input-tags.ts";
export * from "./selects/date-tags.ts";
export {
  groupedOptionsForSelect,
  optionGroupsFromCollectionForSelect,
  optionsForSelect,
  optionsFromCollectionForSelect,
  selectTag,
} from "./selects/option-helpers.ts";
