import type { FormBuilderClass } from "./form-builder.ts";

/**
 * The options of an engine for tags and forms.
 *
 * @example
 * const forms: MarkupSettings = { formBuilder: RowBuilder };
 */
export interface MarkupSettings {
  /** The class that extends `FormBuilder` for forms that name no `builder`. */
  readonly formBuilder?: FormBuilderClass | undefined;
}

export const MARKUP_SETTINGS = { formBuilder: true } satisfies Record<keyof MarkupSettings, true>;
