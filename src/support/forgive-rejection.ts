import type { EventEmitter } from "node:events";

/**
 * Keeps a promise or a stream from ending the process with an unhandled failure. A template may reach it
 * long after it has failed, or never. Code that awaits, reads or prints it still gets the error.
 */
export function forgiveRejection<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  // Subclasses are left alone, because adding a handler may start a lazy promise or mark it as handled.
  if (value instanceof Promise && value.constructor === Promise) value.then(forgiveStream, ignore);
  else forgiveStream(value);
  return value;
}

function forgiveStream(value: unknown): void {
  // The `in` operator runs no getter, so it is safe on a proxy that refuses unknown names.
  if (typeof value !== "object" || value === null || !("pipe" in value && "listeners" in value)) return;
  const stream = value as unknown as EventEmitter;
  // A stream that many renders are given must not collect a listener for each.
  if (stream.on && !stream.listeners("error").includes(ignore)) stream.on("error", ignore);
}

function ignore(): void {}
