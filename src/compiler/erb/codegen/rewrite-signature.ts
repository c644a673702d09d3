import type { Signature } from "../parse/signature.ts";
import type { Edits } from "./edits.ts";

/** Turns the list of declared locals into checks and variables. Default values stay where they are. */
export function rewriteSignature({ node, locals }: Signature, edits: Edits, offset: number): void {
  const named = locals.filter(({ rest }) => !rest);
  const names = JSON.stringify(named.map(({ name }) => name));
  const faults = named
    .filter(({ required }) => required)
    .map(({ name }) => `$$s.${name}===undefined&&!("${name}" in $$s)`);
  const required = JSON.stringify(named.filter((local) => local.required).map(({ name }) => name));
  const refuse = `$$f.refuseLocals($$s,${names},${required})`;

  let code = `$$f.at=${offset};const $$s=$$f.isPartial?$$l:{...$$f.assigns,...$$l};`;
  if (faults.length > 0) code += `if(${faults.join("||")})${refuse};`;
  if (named.length === locals.length) {
    const unknown = ["true", ...named.map(({ name }) => `$$k!=="${name}"`)].join("&&");
    code += `if($$f.isPartial)for(const $$k in $$l)if(${unknown})${refuse};`;
  }

  code += "let{";
  let from = node.start;
  for (const { name, rest, defaultValue } of locals) {
    code += rest ? `...${name}` : name;
    if (defaultValue) {
      edits.replace(from, defaultValue.start, `${code}=`);
      [from, code] = [defaultValue.end, ""];
    }
    if (!rest) code += ",";
  }
  // The body gets a scope of its own, so that it may declare a name that is also a local.
  edits.replace(from, node.end, `${code}}=$$s;{`);
}
