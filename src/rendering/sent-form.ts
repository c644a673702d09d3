const sentForms = new WeakMap<object, object>();

/** Keeps a request's form as it was typed, because coercion and validation change `request.body`. */
export function keepSentForm(request: object, form: object): void {
  sentForms.set(request, form);
}

/** The form of a request as it was typed, if that differs from its body. */
export function sentFormOf(request: object | undefined): object | undefined {
  return request && sentForms.get(request);
}
