/**
 * Keeps a promise from ending the process as an unhandled rejection. A template may reach it long after
 * it has rejected, or never. Code that awaits or prints the promise still gets the error.
 */
export function forgiveRejection<Value>(value: Value): Value {
  // Subclasses are left alone, because adding a handler may start a lazy promise or mark it as handled.
  if (value instanceof Promise && value.constructor === Promise) value.catch(() => {});
  return value;
}
