import { asModel } from "../../rendering/as-model.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { modelNameOf, recordSettingsOf, savedStateOf } from "../../rendering/records.ts";
import { requestOf } from "../../rendering/view-request.ts";
import { isPersisted } from "../../urls/to-param.ts";
import { paramFieldOf, type UrlForOptions } from "../../urls/url-for.ts";
import type { View } from "../view.ts";

/** Where the form of a record goes, and whether it updates. These are decided together, so that they agree. */
export function recordTargetOf(
  view: View,
  target: object,
  options: UrlForOptions = {},
): { readonly url: string; readonly isSaved: boolean } {
  const { render } = frameOf(view);
  const settings = recordSettingsOf(render);
  const record: object = Array.isArray(target) ? target.at(-1) : target;
  const url = view.urlFor(target, options);
  const known = typeof record === "object" && record !== null && savedStateOf(record, settings);
  if (known !== undefined) return { url, isSaved: known };
  const field = paramFieldOf(target, options.as, render);
  const isSaved = isPersisted(record, settings, field);
  const request = requestOf(render);
  if (!isSaved || field === "id" || !render.exchange || request.isRead || request.param(field) !== undefined)
    return { url, isSaved };
  // After a failed create, the row has the slug that the user typed. An update would overwrite another row.
  const blank = asModel(options.as ?? modelNameOf(record, settings)!, {});
  return { url: view.urlFor([target].flat().with(-1, blank), options), isSaved: false };
}
