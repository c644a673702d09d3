import { BoundedMap } from "../../../lookup/bounded-map.ts";
import { humanize } from "../../text/inflections.ts";
import { isSaved } from "../records.ts";
import type { FormScope } from "./form-scope.ts";

const wordsByName = new BoundedMap<string>();

export function wordsOf(name: string): string {
  return wordsByName.get(name) ?? wordsByName.remember(name, humanize(name));
}

export function labelText(_scope: FormScope, field: string, _kind: string): string {
  return wordsOf(field.replaceAll(".", "_"));
}

export function submitText({ object, objectName }: FormScope): string {
  const verb = object ? (isSaved(object) ? "Update" : "Create") : "Save";
  return `${verb} ${wordsOf(objectName)}`.trim();
}

export function errorHeading({ errors, objectName }: FormScope): string {
  const model = wordsOf(objectName).toLowerCase() || "form";
  return `${errors.length} ${errors.length === 1 ? "error" : "errors"} prohibited this ${model} from being saved`;
}
