import { describe } from "../../errors/describe.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { isThenable } from "../../support/guards.ts";

/** Takes a piece of a document. To ask for a pause, it returns a promise that settles when it wants more. */
export type Sink = (text: string) => Promise<unknown> | undefined;

type Stream = NodeJS.WritableStream & { readonly errored?: Error | null };

export function sinkOf(target: unknown): Sink {
  if (typeof target === "function") return functionSink(target as (text: string) => unknown);
  const stream = target as Stream | null;
  if (typeof stream?.write === "function" && typeof stream.on === "function") return streamSink(stream);
  throw invalidArgument(
    `The option target must be a writable stream, a function or a builder, but is ${describe(target)}.`,
  );
}

/** If the function returns a promise, it is not called again until that resolves. */
function functionSink(write: (text: string) => unknown): Sink {
  let busy: Promise<unknown> | undefined;
  return (text) => {
    const result = busy ? busy.then(() => write(text)) : write(text);
    if (!isThenable(result)) return undefined;
    const latest: Promise<unknown> = Promise.resolve(result).then(() => {
      if (busy === latest) busy = undefined;
    });
    busy = latest;
    return latest;
  };
}

/** A full stream is still given all that is written, so that ending it never cuts the document short. */
function streamSink(stream: Stream): Sink {
  let full: Promise<unknown> | undefined;
  return (text) => {
    if (stream.writable === false) throw stream.errored ?? closedEarly();
    if (stream.write(text)) return undefined;
    full ??= new Promise<void>((resolve, reject) => {
      const settle = (error?: Error): void => {
        stream.off("drain", settle).off("finish", settle).off("error", settle).off("close", onClose);
        full = undefined;
        if (error) reject(error);
        else resolve();
      };
      const onClose = (): void => settle(closedEarly());
      stream.on("drain", settle).on("finish", settle).on("error", settle).on("close", onClose);
    });
    return full;
  };
}

function closedEarly(): ViewError {
  return new ViewError(
    "AV_OUTPUT_CLOSED",
    "The target was closed before the document was finished. Await xml.$done() before ending it.",
  );
}
