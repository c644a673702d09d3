export type { AssignArguments, AssignHelper, FormBuilderMethod } from "./assign-fields.ts";
export type { RowsOptions } from "./editable-rows.ts";
export type { ErrorSource, ErrorSubject } from "./error-helpers.ts";
export type { ErrorMessagesOptions } from "./error-messages.ts";
export type { FieldName, FieldValue, NestedModel } from "./field-name.ts";
export type { FieldsForOptions } from "./fields-for.ts";
export { FormBuilder, type FormBuilderClass, type NestedFieldsOptions } from "./form-builder.ts";
export type { FormTagOptions } from "./form-element.ts";
export type { FormScope } from "./form-scope.ts";
export type { FormForOptions, FormModel, FormOptions, FormWithOptions } from "./form-with.ts";
export type { InputTag } from "./input-tags.ts";
export type { CheckBoxAttributes, DateFieldAttributes } from "./inputs.ts";
export type { FieldIdArguments, FieldNameArguments } from "./name-helpers.ts";
export { type FormErrors, type ParsedForm, type ParseFormOptions, parseForm } from "./parsing/parse-form.ts";
export type { FormSchema } from "./parsing/standard-schema.ts";
export type { ModelOptions, ScopeOptions as FormScopeOptions } from "./root-scope.ts";
export type { PriorityZones, TimeZoneSelectOptions, WeekdayOptions } from "./selects/calendar-choices.ts";
export type { SelectArguments } from "./selects/choice-builder.ts";
export type {
  CheckBoxChoice,
  ChoiceListArguments,
  ChoiceListOptions,
  ListedChoice,
  RadioChoice,
} from "./selects/choice-list.ts";
export type { Accessor, ChoiceCollection, GroupAccessor } from "./selects/collections.ts";
export type { DateSelectOptions, DateTimeUnit, DateUnit, DateValue } from "./selects/date-options.ts";
export type { DateSelectTag } from "./selects/date-tags.ts";
export type { SelectTagOptions } from "./selects/option-helpers.ts";
export type { Choices } from "./selects/options.ts";
export type { SelectOptions } from "./selects/select.ts";
export type { MarkupSettings } from "./settings.ts";
export type { FormMethod, SubmissionOptions } from "./submission.ts";
