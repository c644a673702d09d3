import { messageOf } from "../errors/describe.ts";
import { adviceOnMethod } from "../errors/foreign-names.ts";
import { locate, offsetOf, type SourceLocation } from "../errors/source-location.ts";
import { TemplateError } from "../errors/template-error.ts";
import { ViewError } from "../errors/view-error.ts";
import type { Frame } from "./frame.ts";

/** For each error thrown in a block, the frame and the offset at which it was thrown. */
const createNotes = () => new WeakMap<object, { frame: Frame; at: number; blamed?: TemplateError }>();

/** Remembers where an error was thrown, and leaves it as it is for the template's own `catch`. */
export function noteError(error: unknown, frame: Frame): void {
  const notes = frame.render.state(createNotes);
  if (error instanceof Object && !notes.has(error)) notes.set(error, { frame, at: frame.at });
}

/** The error to report for something thrown in a template: located, with the chain of templates. */
export function blame(cause: unknown, seenIn: Frame, seenAt: number): TemplateError {
  if (cause instanceof TemplateError) return cause;
  if (!(cause instanceof Object)) return located(cause, seenIn, seenAt);
  const notes = seenIn.render.state(createNotes);
  const note = notes.get(cause) ?? { frame: seenIn, at: seenAt };
  // One failure, such as an abort, may stop thousands of templates.
  note.blamed ??= located(cause, note.frame, note.at);
  notes.set(cause, note);
  return note.blamed;
}

function located(cause: unknown, frame: Frame, at: number): TemplateError {
  const { source, program } = frame.template;

  // The frame knows the statement. The stack knows the line within it, and a builder has only the stack.
  const traced = program.trace?.(cause);
  const isFiner = traced !== undefined && locate(source, traced).line !== locate(source, at).line;
  const code = cause instanceof ViewError ? cause.code : "AV_TEMPLATE_RUNTIME";
  const details = { source, offset: isFiner ? traced : at, callers: callersOf(frame), cause };
  const advice = cause instanceof TypeError ? adviceOnMethod(cause.message, frame.render.helpers.names) : "";
  return new TemplateError(code, messageOf(cause) + advice, details);
}

/** A template's compile error, with the chain of templates that asked for it. */
export function withCallers(error: TemplateError, frame: Frame): TemplateError {
  if (!frame.parent) return error;
  const { code, reason, file, line, column = 1, source: text, cause } = error;
  const offset = line === undefined ? frame.at : offsetOf(text, line, column);
  return new TemplateError(code, reason, {
    source: { file, text },
    offset,
    callers: callersOf(frame),
    cause,
  });
}

function callersOf(frame: Frame): SourceLocation[] {
  const callers: SourceLocation[] = [];
  for (let callee = frame; callee.parent; callee = callee.parent) {
    callers.push(locate(callee.parent.template.source, callee.calledAt));
  }
  return callers;
}
