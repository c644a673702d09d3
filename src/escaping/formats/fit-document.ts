import { invalidArgument } from "../../errors/view-error.ts";
import type { DataContext } from "./data-context.ts";

/** Whether the output of a partial may have to change to fit its place, which takes all of its text. */
export function needsFitting({ collection, column, raw }: DataContext): boolean {
  return !raw && (collection === true || column !== undefined);
}

/** Fits the output of a partial or a collection into the document around it. */
export function fitDocument(text: string, context: DataContext): string {
  if (!needsFitting(context)) return text;
  return context.column === undefined ? itemSeparator(context)(text) : indentYaml(text, context.column);
}

/**
 * Gives a function that puts a comma between JSON values that have none. It takes the text in pieces, which may end
 * anywhere. Only the author's brackets make the values an array.
 */
export function itemSeparator({ separator }: DataContext): (json: string) => string {
  let depth = 0;
  let followsValue = false;
  let within: "string" | "escape" | "word" | undefined;
  return (json) => {
    let separated = "";
    let copied = 0;
    for (let at = 0; at < json.length; at++) {
      const character = json[at]!;
      if (within === "escape") within = "string";
      else if (within === "string")
        within = character === '"' ? undefined : character === "\\" ? "escape" : within;
      else if (character <= " " || (character > "~" && /\s/.test(character))) within = undefined;
      else {
        const isPunctuation = character === "," || character === ":";
        const opens = character === "[" || character === "{";
        const closes = character === "]" || character === "}";
        const next = character === '"' ? "string" : isPunctuation || opens || closes ? undefined : "word";
        const startsValue = !isPunctuation && !closes && !(within === "word" && next === "word");
        if (startsValue && depth === 0 && followsValue) {
          if (separator === undefined) throw severalValues();
          separated += json.slice(copied, at) + separator;
          copied = at;
        }
        depth += opens ? 1 : closes ? -1 : 0;
        followsValue = !isPunctuation;
        within = next;
      }
    }
    return separated + json.slice(copied);
  };
}

function severalValues(): Error {
  return invalidArgument(
    "This collection prints several JSON values where one belongs. Put [ and ] around the tag.",
  );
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
