/** Code that gives a value. V8 loads data much faster as a string of JSON than as a literal. */
export function parsedJson(value: object): string {
  return `globalThis.JSON.parse(${JSON.stringify(JSON.stringify(value))})`;
}
