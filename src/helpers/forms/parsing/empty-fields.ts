import { isFields } from "./sent-rows.ts";
import { ANY, accepts, type ObjectType, type Shape } from "./shape.ts";
import { isEmptyUpload, textOfPart } from "./uploads.ts";

/** No form nests deeper. The limit also ends the walk through a value that contains itself. */
export const DEEPEST = 64;

/** The value of a file input in which no file was chosen. */
export function withoutUpload(shape: Shape): unknown {
  if (accepts(shape, "absent") || accepts(shape, "any")) return undefined;
  const list = shape.find((type) => type.kind === "list");
  if (list) return list.isSet ? new Set() : [];
  return accepts(shape, "null") ? null : undefined;
}

/** A browser sends nothing for a check box or a group of radio buttons that is clear, or for a list without items. */
export function missingValue(shape: Shape): unknown {
  if (accepts(shape, "absent") || accepts(shape, "any")) return undefined;
  return accepts(shape, "boolean") && !accepts(shape, "null") ? false : withoutUpload(shape);
}

/** `null` comes first, because an update with an absent field would keep the value that the user cleared. */
export function emptyValue(shape: Shape): unknown {
  if (accepts(shape, "null")) return null;
  if (shape.some((type) => type.kind === "choice" && type.values.includes(""))) return "";
  const isText = shape.some(({ kind }) => kind === "string" || kind === "choice" || kind.startsWith("iso"));
  return isText && !accepts(shape, "absent") ? "" : undefined;
}

export function mayBeEmpty(shape: Shape): boolean {
  return accepts(shape, "null") || accepts(shape, "absent");
}

/** Whether an object may stand for none. A route keeps a form's scope, and an object that passes as it is. */
export function mayVanish(shape: Shape, object: ObjectType, isRoute: boolean, depth: number): boolean {
  if (depth === 0 || !mayBeEmpty(shape)) return false;
  if (!isRoute || accepts(shape, "null")) return true;
  return depth > 1 && [...object.fields.values()].some((read) => !accepts(read(), "absent"));
}

/** Whether all fields are empty. Check boxes that are not checked count as empty beside another field. */
export function isUntouched(
  fields: Readonly<Record<string, unknown>>,
  type: ObjectType,
  depth: number,
): boolean {
  const others = Object.entries(fields)
    .map(([name, value]) => ({ value, shape: type.fields.get(name)?.() ?? ANY }))
    .filter(({ value, shape }) => textOfPart(value) !== "0" || !accepts(shape, "boolean"));
  if (others.length === 0) return Object.keys(fields).length === 0;
  return others.every(({ value, shape }) => {
    const inner = depth < DEEPEST && shape.find((type) => type.kind === "object");
    return inner && isFields(value) ? isUntouched(value, inner, depth + 1) : isBlank(value, depth + 1);
  });
}

export function isHiddenValue(sent: unknown): boolean {
  return ["", "0", "false", "no", "off"].includes(textOfPart(sent) as string);
}

function isBlank(sent: unknown, depth: number): boolean {
  if (!Array.isArray(sent) && !isFields(sent)) return textOfPart(sent) === "" || isEmptyUpload(sent);
  return depth < DEEPEST && Object.values(sent).every((value) => isBlank(value, depth + 1));
}
