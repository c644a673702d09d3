import { invalidArgument } from "../../errors/view-error.ts";
import type { DataContext } from "./data-context.ts";

const JSON_TOKEN = /"(?:[^"\\]+|\\.)*"?|[[\]{},:]|[^\s"[\]{},:]+/gs;

/** Whether the output of a partial may have to change to fit its place, which takes all of its text. */
export function needsFitting({ collection, column, raw }: DataContext): boolean {
  return !raw && (collection === true || column !== undefined);
}

/** Fits the output of a partial or a collection into the document around it. */
export function fitDocument(text: string, context: DataContext): string {
  if (!needsFitting(context)) return text;
  return context.column === undefined ? separateItems(text, context) : indentYaml(text, context.column);
}

/** Puts a comma between JSON values that have none. Only the author's brackets make them an array. */
function separateItems(json: string, { separator }: DataContext): string {
  let depth = 0;
  let followsValue = false;
  return json.replace(JSON_TOKEN, (token) => {
    const isPunctuation = token === "," || token === ":";
    const closes = token === "]" || token === "}";
    const lacksComma = depth === 0 && followsValue && !isPunctuation && !closes;
    depth += closes ? -1 : token === "[" || token === "{" ? 1 : 0;
    followsValue = !isPunctuation;
    if (!lacksComma) return token;
    if (separator !== undefined) return separator + token;
    throw invalidArgument(
      "This collection prints several JSON values where one belongs. Put [ and ] around the tag.",
    );
  });
}

/** The first line starts at the tag's column, so the others move there too, unless the partial has put them there. */
function indentYaml(yaml: string, column: number): string {
  const [first = "", ...others] = yaml.split("\n");
  const depths = others.filter((line) => /^\s*[^\s#]/.test(line)).map((line) => line.search(/\S/));
  const opensBlock = /(?::|(?:^|\s)[|>][+\d-]*)\s*(?:#.*)?$/.test(first.trimEnd());
  const start = column + first.search(/\S/);
  const isIndented = depths.every((depth) => depth >= start) && !(opensBlock && depths[0] === start);
  if (first.trim() === "" || isIndented) return yaml;
  return yaml.replace(/\n(?=[^\r\n])/g, `\n${" ".repeat(column)}`);
}
