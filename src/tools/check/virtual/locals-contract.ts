import type { Node } from "oxc-parser";
import type { DeclaredLocal } from "../../../compiler/erb/parse/signature.ts";
import { displayPath } from "../../../errors/source-location.ts";
import { didYouMean } from "../../../errors/suggest.ts";
import { declaresData } from "../template-code.ts";
import { takesAttributes } from "./locals.ts";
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
  /** The type of its virtual module. */
  readonly module: string;
  /** The declaration of `yield`, in a partial. */
  readonly block?: DeclaredLocal | undefined;
  /** Whether the locals that it does not declare must be attributes. */
  readonly takesAttributes?: boolean;
  readonly isGeneric?: boolean;
}

/** The locals that a call gives. */
export interface Supply {
  readonly written: ReadonlyMap<string, Node>;
  /** The name of each slot that its block fills. */
  readonly slots: ReadonlyMap<string, Node>;
  readonly mayHaveBlock: boolean;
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
  const module = `typeof import("./${target.name}.js")`;
  if (erb?.signature && template.isPartial) {
    const locals = erb.signature.locals.filter(({ rest }) => !rest);
    return {
      file,
      type,
      module,
      isOpen: locals.length < erb.signature.locals.length,
      locals,
      block: erb.signature.block,
      takesAttributes: takesAttributes(erb, target),
      isGeneric: Boolean(erb.signature.node.typeParameters),
    };
  }
  // Builders, pages and layouts also read the assigns. Only a page declares which assigns there are.
  const { isPartial, folder } = caller.code.template;
  const knowsAssigns = declaresData(caller.code) && !isPartial && !/^layouts(\/|$)/.test(folder);
  const needed = knowsAssigns
    ? `Exclude<keyof ${type}, keyof $$.Shared | keyof ${dataTypeOf(caller)}>`
    : "never";
  return { file, module, type: `$$.Needing<${type}, ${needed}>`, isOpen: true, locals: [] };
}

interface Fault {
  readonly message: string;
  readonly node?: Node | undefined;
}

/** Says what is unknown or missing among the locals and the block. Their types are left to tsc. */
export function faultOf(contract: Contract, supply: Supply): Fault | undefined {
  const fault = faultOfLocals(contract, supply);
  if (!contract.block?.required || supply.mayHaveBlock) return fault;
  const subject = fault ? `${fault.message}\nIt also` : displayPath(contract.file);
  return { ...fault, message: `${subject} needs a block. Pass one, or declare it as optional: yield?` };
}

function faultOfLocals(contract: Contract, supply: Supply): Fault | undefined {
  const { written, slots, item, counters } = supply;
  const file = displayPath(contract.file);
  const declared = contract.locals.map(({ name }) => name);
  const given = [...written.keys(), ...slots.keys(), ...(item === undefined ? [] : [item])];

  for (const [name, node] of slots) {
    if (written.has(name))
      return { message: `"${name}" is passed as a local and as a slot. Leave one out.`, node };
    if (declared.includes(name) || (contract.isOpen && !contract.takesAttributes)) continue;
    const advice = didYouMean(name, declared) || ` Add it to <%# locals: (…) %> there: ${name}?: Slot.`;
    return { message: `${file} has no slot "${name}".${advice}`, node };
  }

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
  // A partial that takes any locals takes a misspelt one too.
  const misspelt = [...written.keys()].find((name) => !declared.includes(name) && didYouMean(name, missing));
  const advice = misspelt
    ? `The call passes "${misspelt}".${didYouMean(misspelt, missing)}`
    : `Pass it, or declare it as optional: ${missing[0]}?`;
  return { message: `${file} needs the local ${list}. ${advice}` };
}

export function dataTypeOf({ name, code }: VirtualModule): string {
  const module = `typeof import("./${name}.js")`;
  return code.erb ? `${module}.$$shape` : `$$.DataOf<${module}>`;
}
