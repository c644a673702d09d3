import type { Node } from "oxc-parser";
import type { MovableSlot } from "../../../compiler/erb/parse/slots.ts";
import { isFunction, unwrap } from "../../../compiler/syntax/walk.ts";
import { displayPath } from "../../../errors/source-location.ts";
import type { TemplateCode } from "../template-code.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";

/** Matches every use of `yield` but the reading of a region. */
const YIELDS = /\byield\b(?!\(\s*(["'`])[^"'`]*\1\s*\))/;

/** Warns of a block with content of its own, when none of the partials that the call may find prints it. */
export function findUnusedBlock(
  virtual: VirtualModule,
  block: Node,
  slots: readonly MovableSlot[],
  targets: readonly (TemplateCode | undefined)[],
): void {
  const { erb } = virtual.code;
  const [first] = targets;
  // A helper that is given the view may yield for the template.
  const mayYield = (code: TemplateCode | undefined): boolean =>
    !code?.erb || YIELDS.test(code.skeleton.code) || code.erb.references.some(({ name }) => name === "view");
  if (!erb || !first || !isFunction(unwrap(block)) || targets.some(mayYield)) return;

  const holds = (outer: Node, inner: Node): boolean => outer.start <= inner.start && inner.end <= outer.end;
  const hasContent = [...erb.prints].some(
    ([statement, { token }]) =>
      holds(block, statement) &&
      !slots.some(({ call }) => holds(call, statement) || holds(statement, call)) &&
      (token.type !== "text" || /\S/.test(token.text)),
  );
  if (!hasContent) return;
  const file = displayPath(first.template.source.file);
  const message = `${file} never yields, so the content of this block is lost. Add <%= yield %> there.`;
  virtual.problems.push(virtual.warningAt(block, message));
}
