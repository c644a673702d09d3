/** What a script element of this `type` holds. */
export function scriptLanguage(type: string): "js" | "json" | "html" | "text" {
  if (/json|importmap|speculationrules/i.test(type)) return "json";
  if (/^\s*$|script|module|babel|jsx|partytown/i.test(type)) return "js";
  return /template|tmpl|html|handlebars|mustache/i.test(type) ? "html" : "text";
}
