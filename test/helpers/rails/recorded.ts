import { readFileSync } from "node:fs";
import { raw } from "fastify-action-view";
import { viewsOf } from "../../support/project.ts";

function revive(_key, value) {
  if (value?.$regexp) return new RegExp(value.$regexp);
  if (value?.$raw) return raw(value.$raw);
  return value?.$time ? new Date(value.$time) : (value?.$day ?? value);
}

/** The calls that record-calls.rb has put to Rails 6.1, as pairs of a helper and its calls. */
export function recordedCalls(file) {
  const byHelper = new Map();
  for (const line of readFileSync(file, "utf8").trimEnd().split("\n")) {
    const [helper, args, rails] = JSON.parse(line, revive);
    byHelper.set(helper, [...(byHelper.get(helper) ?? []), { line, args, rails }]);
  }
  return [...byHelper];
}

/** The calls for which a helper prints something else than Rails did. */
export async function differences(helper, calls, normalize = (html) => html) {
  const views = await viewsOf({ "views/call.html.erb": `<%= ${helper}(...args) %>` });
  const found = [];
  for (const { line, args, rails } of calls) {
    const ours = await views.render("call", { args }).catch((error) => error.message.split("\n")[0]);
    if (normalize(ours) !== normalize(rails)) found.push({ line, ours });
  }
  return found;
}
