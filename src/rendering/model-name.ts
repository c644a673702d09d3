/** The name of a record's model as it was given: by the `modelName` option, else by its class. */
export function givenModelName(
  record: object,
  settings: { modelName?(record: object): string | undefined },
): string | undefined {
  const name: unknown = settings.modelName?.(record) ?? Object.getPrototypeOf(record)?.constructor?.name;
  return typeof name === "string" && name !== "" && name !== "Object" ? name : undefined;
}
