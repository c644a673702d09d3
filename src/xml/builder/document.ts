import { AsyncLocalStorage } from "node:async_hooks";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import type { Origin, Output } from "../../escaping/output.ts";
import type { Backpressure } from "../../output/backpressure.ts";
import { Delivery } from "../serialize/delivery.ts";
import type { Serializer } from "../serialize/serializer.ts";
import type { Syntax } from "../serialize/syntax.ts";

/** What a builder in a template can reach of the render around it. */
export interface Host extends Origin {
  renderAt(margin: number, args: readonly unknown[]): unknown;
  openTask(): HostTask;
  /** Whether the templates could tell that a list was finished after the call that began it. */
  readonly isOrderObserved: boolean;
}

/** A task of the render. It holds a position in document order, where later writes to regions count. */
export interface HostTask {
  run<Result>(work: () => Result): Result;
  closeTask(): void;
}

interface AsyncBlock {
  readonly document: Document;
  readonly serializer: Serializer;
  readonly task: HostTask | undefined;
  readonly outer: AsyncBlock | undefined;
}

// One `xml` serves all of a document's blocks, so after an `await` only the async context can tell
// which block is writing. Tracking it slows every promise, so it is on only while such a block runs.
const currentBlock = new AsyncLocalStorage<AsyncBlock>();
let asyncBlocks = 0;

/** One document being built: which serializer a call writes to, and what is still running. */
export class Document {
  readonly root: Serializer;
  readonly backpressure: Backpressure;
  readonly host: Host | undefined;
  /** The syntax changes when an encoding is declared. */
  syntax: Syntax;
  private active: Serializer | undefined = undefined;
  private hasAsyncBlocks = false;
  private running: Set<Promise<unknown>> | undefined = undefined;
  private ownPromises: WeakSet<object> | undefined = undefined;

  constructor(root: Serializer, syntax: Syntax, backpressure: Backpressure, host?: Host) {
    this.root = root;
    this.syntax = syntax;
    this.backpressure = backpressure;
    this.host = host;
  }

  get serializer(): Serializer {
    return this.active ?? (this.hasAsyncBlocks ? (this.asyncBlock()?.serializer ?? this.root) : this.root);
  }

  /** The task of the async block that is running now, if there is one. */
  get task(): HostTask | undefined {
    return this.hasAsyncBlocks ? this.asyncBlock()?.task : undefined;
  }

  /** Fits markup to the declared encoding. */
  recode(markup: string): string {
    return this.syntax.recode?.(markup) ?? markup;
  }

  textSoFar(): string {
    if (!(this.backpressure instanceof Delivery) && !this.root.out.hasDropped)
      return this.root.out.textSoFar();
    throw new ViewError(
      "AV_OUTPUT_CLOSED",
      "This document is sent as it is written, so $target() has no text to give. Leave out the target.",
    );
  }

  /** Makes a block write to a serializer until it returns. */
  within<Result>(serializer: Serializer, block: () => Result): Result {
    const before = this.active;
    this.active = serializer;
    try {
      return block();
    } finally {
      this.active = before;
    }
  }

  /** Makes an async block write to a serializer, before and after each of its awaits. */
  async withinAsync<Result>(serializer: Serializer, block: () => Result): Promise<Awaited<Result>> {
    this.hasAsyncBlocks = true;
    asyncBlocks++;
    const task = this.host?.openTask();
    try {
      const context = { document: this, serializer, task, outer: currentBlock.getStore() };
      const start = (): Result => this.within(serializer, block);
      return await currentBlock.run(context, () => (task ? task.run(start) : start()));
    } finally {
      task?.closeTask();
      if (--asyncBlocks === 0) currentBlock.disable();
    }
  }

  /** Closes a hole when the work that fills it is done. The caller may await that, or not. */
  fill(hole: Output, work: Promise<unknown>): Promise<void> {
    const blame = this.host?.blamer();
    const done = work.then(() => {
      hole.close();
      this.flush();
    });
    const settled: Promise<unknown> = done
      .catch((error: unknown) => {
        hole.fail(blame ? blame(error) : error);
        this.flush();
      })
      .then(() => this.running?.delete(settled));
    this.running ??= new Set();
    this.running.add(settled);
    this.ownPromises ??= new WeakSet();
    this.ownPromises.add(done);
    return done;
  }

  /** Whether a promise came from `fill`, so that its output has a place already. */
  owns(promise: object): boolean {
    return this.ownPromises?.has(promise) === true;
  }

  /** Resolves when every hole is filled. The result is `undefined` if no hole is open. */
  idle(): Promise<void> | undefined {
    return this.running?.size ? Promise.all(this.running).then(() => this.idle()) : undefined;
  }

  /** Settles when all is written and delivered, and throws the first failure. */
  async done(): Promise<void> {
    if (this.serializer !== this.root) {
      throw invalidArgument(
        "$done() waits for every block, so in one it would wait for ever. Call it outside.",
      );
    }
    await this.idle();
    if (this.backpressure instanceof Delivery) await this.backpressure.taken();
    this.root.out.throwAnyFailure();
  }

  private flush(): void {
    if (this.backpressure instanceof Delivery) this.backpressure.flush();
  }

  private asyncBlock(): AsyncBlock | undefined {
    let block = currentBlock.getStore();
    while (block && block.document !== this) block = block.outer;
    return block;
  }
}

export function isAsyncFunction(block: unknown): boolean {
  return (block as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === "AsyncFunction";
}
