import type { FormBuilderClass } from "./forms/form-builder.ts";

export interface MarkupSettings {
  /** The class that extends `FormBuilder` for forms that name no `builder`. */
  readonly formBuilder?: FormBuilderClass | undefined;
}

export const MARKUP_SETTINGS = { formBuilder: true } satisfies Record<keyof MarkupSettings, true>;
