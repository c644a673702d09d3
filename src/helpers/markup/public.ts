export type { AssignArguments, AssignHelper, FormBuilderMethod } from "../forms/assign-fields.ts";
export type { ErrorSource, ErrorSubject } from "../forms/error-helpers.ts";
export type { ErrorMessagesOptions } from "../forms/error-messages.ts";
export type { FieldName, FieldValue, NestedModel } from "../forms/field-name.ts";
export type { FieldsForOptions } from "../forms/fields-for.ts";
export { FormBuilder, type FormBuilderClass, type NestedFieldsOptions } from "../forms/form-builder.ts";
export type { FormScope } from "../forms/form-scope.ts";
export type { FormTagOptions } from "../forms/form-tag.ts";
export type { FormForOptions, FormModel, FormOptions, FormWithOptions } from "../forms/form-with.ts";
export type { InputTag } from "../forms/input-tags.ts";
export type { CheckBoxAttributes, DateFieldAttributes } from "../forms/inputs.ts";
export type { ModelOptions, ScopeOptions as FormScopeOptions } from "../forms/root-scope.ts";
export type { DateUnit } from "../forms/selects/calendar.ts";
export type { SelectArguments } from "../forms/selects/choice-builder.ts";
export type {
  CheckBoxChoice,
  ChoiceListArguments,
  ChoiceListOptions,
  ListedChoice,
  RadioChoice,
} from "../forms/selects/choice-list.ts";
export type { Accessor, ChoiceCollection, GroupAccessor } from "../forms/selects/collections.ts";
export type { DateSelectOptions, DateTimeUnit, DateValue } from "../forms/selects/date-options.ts";
export type { DateSelectTag } from "../forms/selects/date-tags.ts";
export type { SelectTagOptions } from "../forms/selects/option-helpers.ts";
export type { Choices } from "../forms/selects/options.ts";
export type { SelectOptions } from "../forms/selects/select.ts";
export type { FormMethod, SubmissionOptions } from "../forms/submission.ts";
export type { ButtonToOptions } from "../links/button-to.ts";
export type { ConditionalLinkArguments } from "../links/link-to.ts";
export type { MailAddresses, MailToOptions } from "../links/mail-to.ts";
export type { LinkTarget } from "../links/urls.ts";
export type { SentenceOptions } from "../tags/joining.ts";
export type { DomPrefix, RecordNaming, RecordTagArguments } from "../tags/record-tags.ts";
export type { ElementMethod, TagBuilder } from "../tags/tag-builder.ts";
export type { OptionalAttributes } from "./arguments.ts";
export type { MarkupSettings } from "./settings.ts";
