/** Whether an option is on. One from an environment variable is text, and the text "false" is truthy. */
export function isOn(value: unknown): boolean {
  return typeof value === "string" ? /^(?:true|1|yes|on)$/i.test(value) : Boolean(value);
}
