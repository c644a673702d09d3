// What to write in place of the names that users bring from EJS and from Ruby.

/** What to write in place of EJS's `include`. */
export const INCLUDE_ADVICE =
  'Write <%= render("parts/top", { post }) %>, and name the file parts/_top.html.erb. The path starts at the views folder.';

const NAMES: ReadonlyMap<string, string> = new Map([
  ["include", `include is EJS. ${INCLUDE_ADVICE}`],
  [
    "locals",
    "locals is EJS. For optional data of the page, write assigns.title. For an optional local of a partial, write localAssigns.title.",
  ],
  ["body", "To print the page in a layout, write <%= yield %>. If body is your own data, pass it in."],
  ["nil", "For Ruby's nil, write null or undefined."],
  ["self", "For Ruby's self, write view."],
  ["params", "Pass it in, or read request.params, request.query or request.body."],
  ["puts", "To print a value, write <%= value %>."],
  ["local_assigns", "Write localAssigns."],
]);

const METHODS: ReadonlyMap<string, string> = new Map([
  ["each", "list.forEach((item) => { … }), or a for (… of …) loop"],
  ["each_with_index", "list.forEach((item, index) => { … })"],
  ["html_safe", "raw(text)"],
  ["htmlSafe", "raw(text)"],
  ["upcase", "text.toUpperCase()"],
  ["downcase", "text.toLowerCase()"],
  ["strip", "text.trim()"],
  ["gsub", "text.replaceAll(a, b)"],
  ["first", "list[0], or list.slice(0, count)"],
  ["last", "list.at(-1), or list.slice(-count)"],
  ["to_s", "String(value)"],
  ["to_json", "JSON.stringify(value), or the value alone in a script"],
  ["strftime", 'l(time, { format: "%Y-%m-%d" })'],
]);

/** A sentence with a leading space, if an unknown name is one of EJS or Ruby. */
export function adviceOnName(name: string): string | undefined {
  const advice = NAMES.get(name);
  return advice && ` ${advice}`;
}

/** A sentence with a leading space if a property is named like a method of Ruby, else an empty string. */
export function adviceOnProperty(name: string): string {
  const known = METHODS.get(name);
  return known ? ` For Ruby's ${name}, write ${known}.` : "";
}

/** Advice to add to the message of a `TypeError`, if that is about a call of a method as Ruby spells it. */
export function adviceOnMethod(message: string, helpers: readonly string[]): string {
  const name = /\.(\w+) is not a function$/.exec(message)?.[1];
  if (name === undefined) return "";
  if (METHODS.has(name)) return `.${adviceOnProperty(name)}`;
  const camel = name.replace(/(?<=[a-z\d])_([a-z])/g, (_, letter: string) => letter.toUpperCase());
  if (camel !== name) return `. Names are in camel case here: did you mean ${camel}?`;
  return helpers.includes(name) ? `. ${name} is a helper: write ${name}(value, …).` : "";
}
