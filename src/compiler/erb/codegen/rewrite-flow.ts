import type { ForOfStatement, Node, TryStatement } from "oxc-parser";
import { type AnyFunction, isFunction } from "../../syntax/walk.ts";
import { isStatementList } from "../parse/check-structure.ts";
import type { ParsedTemplate, Print } from "../parse/parse.ts";
import { OUTPUT_MARK } from "../parse/skeleton.ts";
import type { Edits } from "./edits.ts";
import type { Flow } from "./flow.ts";
import type { Printer } from "./printer.ts";
import type { SkipGuards } from "./skip-guards.ts";

const NOTE_ERROR = "}catch($$e){throw $$f.note($$e)}";

/**
 * Rewrites statements and functions: what prints, where the template is for the sake of errors, and
 * which output is current across an `await`. The calls are to rendering/runtime.ts.
 */
export class FlowRewriter {
  private readonly parsed: ParsedTemplate;
  private readonly flow: Flow;
  private readonly edits: Edits;
  private readonly printer: Printer;
  private readonly guards: SkipGuards;

  constructor(parsed: ParsedTemplate, flow: Flow, edits: Edits, printer: Printer, guards: SkipGuards) {
    this.parsed = parsed;
    this.flow = flow;
    this.edits = edits;
    this.printer = printer;
    this.guards = guards;
  }

  rewrite(): void {
    const { tree, prints, signature } = this.parsed;
    for (const node of tree.nodes) {
      if (node === signature?.node || node.type === "ImportDeclaration") continue;
      const print = prints.get(node);
      if (print) this.print(node, print);
      else if (isFunction(node)) this.function(node);
      else this.suspension(node);
      if (node.type === "TryStatement" && node.handler) this.recovery(node, node.handler.body);
      if (isStatementList(tree.parentOf(node))) this.statement(node, print);
    }
  }

  private print(node: Node, { token, value }: Print): void {
    if (value === undefined) {
      this.edits.replace(node.start, node.end, this.guards.text(node, this.printer.text(node, token.text)));
      return;
    }
    const [before, after] = this.printer.value(node, token);
    this.edits.replace(node.start, node.start + OUTPUT_MARK.length, this.guards.value(node, value, before));
    this.edits.wrap(value, "", after);
  }

  private recovery(node: TryStatement, handler: Node): void {
    const owner = this.ownerOf(node);
    if (this.isTemplateCode(owner) || this.flow.blocks.has(owner!)) {
      this.edits.wrapInside(handler, this.printer.recovery(node));
    }
  }

  private statement(node: Node, print: Print | undefined): void {
    if (!/(Statement|Declaration)$/.test(node.type) || print?.token.type === "text") return;
    // The semicolon stops a rewritten name, which starts with a parenthesis, from continuing the line before.
    let before = ";";
    const owner = this.ownerOf(node);
    const hasOutput = this.isTemplateCode(owner) || this.flow.blocks.has(owner!);
    if (hasOutput) before += `${this.position(print?.value ?? node)};`;
    for (const region of this.flow.waits.get(node) ?? []) {
      const name = JSON.stringify(region);
      before += `if($$f.mustWait(${name}))$$f.resume(await $$f.waitFor(${name}));`;
    }
    if (hasOutput && !print) before += this.guards.statement(node);
    this.edits.wrap(node, before);
  }

  private function(node: AnyFunction): void {
    const { body } = node;
    if (!body) return;
    if (this.flow.blocks.has(node)) {
      this.edits.wrapInside(
        body,
        "const $$o=$$f.enter(),$$p=$$f.at;try{",
        `${NOTE_ERROR}finally{$$f.at=$$p}`,
      );
    } else if (this.flow.tasks.has(node)) {
      const before = "$$f.runTask(async($$f)=>{const $$o=$$f.out;try{";
      const after = `${NOTE_ERROR}finally{$$f.pause()}})`;
      const keyword = this.asyncKeyword(node);
      this.edits.replace(keyword, keyword + "async".length, "");
      if (body.type === "BlockStatement") this.edits.wrapInside(body, `return ${before}`, after);
      else this.edits.wrap(body, `${before}return(`, `)${after}`);
    }
  }

  private suspension(node: Node): void {
    const parent = this.parsed.tree.parentOf(node);
    if (
      node.type === "IfStatement" &&
      parent?.type === "IfStatement" &&
      this.isTemplateCode(this.ownerOf(node))
    ) {
      this.edits.wrap(node.test, `${this.position(node.test)},`);
    } else if (node.type === "AwaitExpression" && this.isTemplateCode(this.ownerOf(node))) {
      this.edits.wrap(node.argument, " $$f.pause(", ")");
      this.edits.wrap(node, " $$f.resume(", ")");
    } else if (
      node.type === "VariableDeclarator" &&
      node.init?.type === "CallExpression" &&
      this.canSuspend(node)
    ) {
      this.edits.wrap(node.init, " $$f.keep(", ")");
    } else if (node.type === "TryStatement" && this.canSuspend(node)) {
      for (const block of [node.handler?.body, node.finalizer])
        if (block) this.edits.wrapInside(block, "$$f.resume();");
    } else if (node.type === "ForOfStatement" && node.await && this.canSuspend(node)) {
      this.forAwait(node);
    }
  }

  private forAwait(node: ForOfStatement): void {
    this.edits.wrap(node.right, " $$f.iterate(", ")");
    this.edits.wrap(node.body, "{$$f.resume();", "}");
    if (isStatementList(this.parsed.tree.parentOf(node))) this.edits.wrap(node, "", ";$$f.resume();");
  }

  private asyncKeyword(node: AnyFunction): number {
    const { code } = this.parsed.skeleton;
    // The `async` keyword of a method stands before its name, outside the function's node.
    return code.startsWith("async", node.start)
      ? node.start
      : code.indexOf("async", this.parsed.tree.parentOf(node)!.start);
  }

  private position(node: Node): string {
    return `$$f.at=${this.parsed.skeleton.sourceOffset(node.start)}`;
  }

  private ownerOf(node: Node): AnyFunction | undefined {
    return this.parsed.tree.enclosing(node, isFunction);
  }

  /** Whether code in this function, or outside any, has a frame to itself. */
  private isTemplateCode(owner: AnyFunction | undefined): boolean {
    return !owner || this.flow.tasks.has(owner);
  }

  private canSuspend(node: Node): boolean {
    const owner = this.ownerOf(node);
    return owner ? this.flow.tasks.has(owner) : this.flow.async;
  }
}
