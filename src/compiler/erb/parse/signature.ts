import type { Expression, Function as FunctionNode, Node } from "oxc-parser";

/** One parameter of `<%# locals: (...) %>`. */
export interface DeclaredLocal {
  readonly name: string;
  readonly required: boolean;
  /** Whether it is the `...rest` parameter, which takes all locals that are not declared. */
  readonly rest: boolean;
  readonly defaultValue: Expression | undefined;
  readonly node: Node;
}

export interface Signature {
  readonly node: FunctionNode;
  /** The locals that are passed by name. */
  readonly locals: readonly DeclaredLocal[];
  /** The parameter named `yield`, which declares the main block. */
  readonly block: DeclaredLocal | undefined;
}

export function readSignature(node: FunctionNode, refuse: (reason: string, at: Node) => Error): Signature {
  const all = node.params.map((param): DeclaredLocal => {
    const rest = param.type === "RestElement";
    const defaultValue = param.type === "AssignmentPattern" ? param.right : undefined;
    const target = rest ? param.argument : param.type === "AssignmentPattern" ? param.left : param;
    if (target.type !== "Identifier") {
      throw refuse(
        "A local needs a plain name. Write them as in <%# locals: (post: Post, compact = false) %>.",
        param,
      );
    }
    if (target.name === "yield" && (rest || defaultValue)) {
      throw refuse(
        'yield declares the block, and takes no default. Write yield?: Slot, and <%= yield ?? "text" %>.',
        param,
      );
    }
    const required = !rest && !defaultValue && !target.optional;
    return { name: target.name, required, rest, defaultValue, node: param };
  });
  const block = all.find(({ name }) => name === "yield");
  return { node, locals: all.filter((local) => local !== block), block };
}
