import { Readable } from "node:stream";
import { type Page, stopPage } from "../rendering/page.ts";
import { pageChunks } from "../rendering/streaming/page-chunks.ts";

/** A page's chunks as a stream. It renders as it is read, and destroying it aborts the render. */
export class ChunkStream extends Readable {
  /** What `prime` rendered. */
  firstChunk: Buffer | undefined;
  /** Text to send after the page. */
  epilogue: string | undefined;
  private readonly plan: () => Page | Promise<Page>;
  private page: Page | undefined;
  private chunks: AsyncIterator<Buffer, void> | undefined;

  constructor(plan: () => Page | Promise<Page>) {
    super();
    this.plan = plan;
  }

  /** Renders up to the first chunk, and throws what fails before it. */
  async prime(): Promise<void> {
    const { value } = await this.next();
    this.firstChunk = value ?? undefined;
    this.push(value ?? null);
  }

  override _read(): void {
    this.next().then(
      ({ value }) => {
        if (!value && this.epilogue) this.push(this.epilogue);
        this.push(value ?? null);
      },
      (error: Error) => {
        // Once the stream is destroyed, a failure is only the result of the abort.
        if (this.destroyed) return;
        this.page?.render.report(error, true);
        this.destroy(error);
      },
    );
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (!this.readableEnded && this.page) stopPage(this.page);
    done(error);
  }

  protected async next(): Promise<IteratorResult<Buffer, void>> {
    if (!this.chunks) {
      this.page = await this.plan();
      if (this.destroyed) {
        stopPage(this.page);
        return { done: true, value: undefined };
      }
      this.chunks = pageChunks(this.page);
    }
    return this.chunks.next();
  }
}
