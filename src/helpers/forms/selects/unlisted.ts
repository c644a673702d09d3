import { describe } from "../../../errors/describe.ts";
import { warnOnce } from "../../../errors/warn-once.ts";
import { isSaved, readProperty } from "../../tags/records.ts";
import type { FormScope } from "../form-scope.ts";
import type { Selection } from "./options.ts";

/** What a select shows of its field. */
interface Shown {
  readonly value: unknown;
  /** Whether the select has a blank option or a prompt, or the template has refused one. */
  readonly settlesBlank: boolean;
}

/**
 * Writes the options of a single select, and warns if none of them is the model's value. A browser then sends
 * the first one. Options that come as markup cannot be compared, and a script may fill a select without choices.
 */
export function writeAndWarn(
  scope: FormScope,
  field: string,
  shown: Shown,
  selection: Selection,
  write: (selection: Selection) => unknown,
): unknown {
  let hasChoices = false;
  let hasSelected = false;
  const tags = write({
    isDisabled: selection.isDisabled,
    isSelected(choice) {
      const isSelected = selection.isSelected(choice);
      hasChoices ||= choice.value !== "";
      hasSelected ||= isSelected;
      return isSelected;
    },
  });
  const advice = hasChoices && !hasSelected && adviceFor(scope, field, shown);
  if (advice) {
    warnOnce(
      `The stored value of ${describe(field)} is not among the choices of its select, so saving the form ` +
        `would replace it. ${advice}`,
      "AV_UNLISTED_VALUE",
    );
  }
  return tags;
}

function adviceFor({ object, form }: FormScope, field: string, shown: Shown): string | undefined {
  const stored = readProperty(object, field);
  if (stored === undefined || shown.value !== (stored ?? "")) return undefined;
  if (shown.value !== "") return "Add that value to the choices.";
  return !shown.settlesBlank && isSaved(object, form.view) ? "Pass includeBlank: true." : undefined;
}
