export * from "./assign-fields.ts";
export * from "./button-tags.ts";
export { errorMessageOn, errorMessagesFor } from "./error-helpers.ts";
export {
  checkBoxTag,
  checkBoxTag as checkboxTag,
  fieldSetTag,
  fieldSetTag as fieldsetTag,
  fileFieldTag,
  labelTag,
  radioButtonTag,
  textAreaTag,
  textAreaTag as textareaTag,
} from "./field-tags.ts";
export { fieldsFor } from "./fields-for.ts";
export { formTag } from "./form-element.ts";
export { formFor, formWith } from "./form-with.ts";
export * from "./input-tags.ts";
export { fieldId, fieldName } from "./name-helpers.ts";
export { timeZoneOptionsForSelect, weekdayOptionsForSelect } from "./selects/calendar-choices.ts";
export * from "./selects/date-tags.ts";
export {
  groupedOptionsForSelect,
  optionGroupsFromCollectionForSelect,
  optionsForSelect,
  optionsFromCollectionForSelect,
  selectTag,
} from "./selects/option-helpers.ts";
