/**
 * A template may come to a promise long after that has failed, or never, and neither may bring the
 * process down as an unhandled rejection. Whoever awaits or prints it still gets the failure.
 */
export function forgiveRejection<Value>(value: Value): Value {
  // A subclass may start its work, or take itself for observed, when it is given a handler.
  if (value instanceof Promise && value.constructor === Promise) value.catch(() => {});
  return value;
}
