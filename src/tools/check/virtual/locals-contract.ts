import type { Node } from "oxc-parser";
import type { DeclaredLocal } from "../../../compiler/erb/parse/signature.ts";
import { displayPath } from "../../../errors/source-location.ts";
import { didYouMean } from "../../../errors/suggest.ts";
import { declaresData } from "../template-code.ts";
import type { VirtualModule } from "./virtual-module.ts";

/** The locals that a template declares, which each call that renders it must satisfy. */
export interface Contract {
  readonly file: string;
  /** The type of its locals, as another virtual module writes it. */
  readonly type: string;
  /** Whether it takes locals that it does not declare. */
  readonly isOpen: boolean;
  /** The locals of an ERB partial, which only the call can give. */
  readonly locals: readonly DeclaredLocal[];
}

/** The locals that a call gives. */
export interface Supply {
  readonly written: ReadonlyMap<string, Node>;
  /** Whether the call has no locals besides those written out. */
  readonly isComplete: boolean;
  /** The local that holds the object or each item. */
  readonly item: string | undefined;
  /** A collection's counter and iteration locals, which only a partial that declares them gets. */
  readonly counters: readonly string[];
}

export function contractOf(target: VirtualModule, caller: VirtualModule): Contract {
  const { template, erb } = target.code;
  const { file } = template.source;
  const type = dataTypeOf(target);
  if (erb?.signature && template.isPartial) {
    const locals = erb.signature.locals.filter(({ rest }) => !rest);
    return { file, type, isOpen: locals.length < erb.signature.locals.length, locals };
  }
  // Builders, pages and layouts also read the assigns. Only a page declares which assigns there are.
  const { isPartial, folder } = caller.code.template;
  const knowsAssigns = declaresData(caller.code) && !isPartial && !/^layouts(\/|$)/.test(folder);
  const needed = knowsAssigns
    ? `Exclude<keyof ${type}, keyof $$.Shared | keyof ${dataTypeOf(caller)}>`
    : "never";
  return { file, type: `$$.Needing<${type}, ${needed}>`, isOpen: true, locals: [] };
}

/** Says which local is unknown or missing, where the call shows that. Their types are left to tsc. */
export function faultOf(
  contract: Contract,
  supply: Supply,
): { message: string; node?: Node | undefined } | undefined {
  const { written, item, counters } = supply;
  const file = displayPath(contract.file);
  const declared = contract.locals.map(({ name }) => name);
  const given = [...written.keys(), ...(item === undefined ? [] : [item])];

  const unknown = contract.isOpen ? undefined : given.find((name) => !declared.includes(name));
  if (unknown !== undefined) {
    const advice = written.has(unknown)
      ? didYouMean(unknown, declared) || " Leave it out, or add it to <%# locals: (…) %> there."
      : " The object or each item is passed by that name. Declare it there, or choose another with as:.";
    return {
      message: `${file} does not declare the local "${unknown}".${advice}`,
      node: written.get(unknown),
    };
  }
  const missing = contract.locals
    .filter(({ name, required }) => required && !given.includes(name) && !counters.includes(name))
    .map(({ name }) => name);
  if (!supply.isComplete || missing.length === 0) return undefined;
  const list = missing.map((name) => `"${name}"`).join(", ");
  return { message: `${file} needs the local ${list}. Pass it, or declare it as optional: ${missing[0]}?` };
}

function dataTypeOf({ name, code }: VirtualModule): string {
  const module = `typeof import("./${name}.js")`;
  return code.erb ? `${module}.$$shape` : `$$.DataOf<${module}>`;
}
