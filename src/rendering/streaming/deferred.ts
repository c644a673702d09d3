import { escapeHtml } from "../../escaping/escape.ts";
import { ESCAPERS } from "../../escaping/escaper.ts";
import { join, Output } from "../../escaping/output.ts";
import type { Block } from "../../handlers/view.ts";
import { Markup, raw } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { captureBlock } from "../capture.ts";
import type { Frame } from "../frame.ts";
import type { Render } from "../render.ts";
import { nonceOf } from "../secrets.ts";

/**
 * Replaces the fallback, which lies between two comments, with the <template> just before the script.
 * This also works in a table, because comments are allowed anywhere and a <template> may hold rows.
 * It uses a Range because the parser may insert a <tbody> between the two comments.
 */
const SWAP_SCRIPT =
  "((d,s)=>{let t=s.previousSibling,n=t.dataset.deferred,w=d.createTreeWalker(d,128),c,a,r;" +
  'while(c=w.nextNode())if(c.data=="deferred:"+n)a=c;else if(a&&c.data=="/deferred:"+n){' +
  "r=d.createRange();r.setStartAfter(a);r.setEndBefore(c);r.deleteContents();" +
  "c.before(d.importNode(t.content,true))}t.remove();s.remove()})(document,document.currentScript)";

/** The deferred sections of a streamed page. They are sent after its end, each as soon as it is ready. */
class DeferredSections {
  /** What is sent after the page. */
  readonly tail = new Output();
  count = 0;
  /** For each deferred task, a promise that resolves when its section has been written. */
  readonly written = new Map<object, Promise<unknown>>();
}

export const createDeferredSections = (): DeferredSections => new DeferredSections();

export interface Deferral {
  readonly fallback: unknown;
  readonly block: Block;
  /** What to print if the block fails. Without it, the whole page fails. */
  readonly error: unknown;
}

/** Prints a fallback now, and sends the block's output after the page. Where that is impossible, it renders the block inline. */
export function renderDeferred(caller: Frame, deferral: Deferral): Rendered {
  const { render, language } = caller;
  const outer = caller.currentTask;
  const inline = !render.streaming || render.defersInPlace || language !== "html" || outer.whole;
  const frame = caller.fork(new Output(), inline ? "inherit" : "deferred");
  const content = contentOf(frame, deferral);
  if (content instanceof Markup) {
    frame.end();
    return content;
  }
  if (inline) {
    frame.endAfter(content.then((markup) => frame.out.verbatim(markup)));
    return frame.out.rendered(language);
  }

  const sections = render.state(createDeferredSections);
  const id = ++sections.count;
  // A nested section waits for the outer one, which brings the fallback that it replaces.
  const written = Promise.all([content, outer.deferral && sections.written.get(outer.deferral)])
    .then(([markup]) => sections.tail.verbatim(section(id, markup, render)))
    .catch((error: unknown) => sections.tail.fail(frame.blamer()(error)))
    .then(() => {
      sections.tail.notify();
      frame.end();
    });
  sections.written.set(frame.task, written);
  const fallback = printed(caller, deferral.fallback, []);
  return join([raw(`<!--deferred:${id}-->`), fallback, raw(`<!--/deferred:${id}-->`)], ESCAPERS.html, "html");
}

/** The block's whole output. If the block fails, it is the `error` content, where that was given. */
function contentOf(frame: Frame, { block, error: onFailure }: Deferral): Markup | Promise<Markup> {
  const blame = frame.blamer();
  const recover = (cause: unknown): Rendered => {
    if (onFailure === undefined || frame.backpressure.aborted) throw cause;
    const error = blame(cause);
    frame.render.report(error);
    return frame.run(() => printed(frame, onFailure, [error]));
  };
  let content: Rendered;
  try {
    content = frame.run(() => captureBlock(frame, block));
  } catch (error) {
    if (onFailure === undefined) frame.end();
    content = recover(error);
  }
  return content instanceof Markup ? content : content.then(undefined, recover);
}

function printed(frame: Frame, content: unknown, args: readonly unknown[]): Rendered {
  if (typeof content === "function") return captureBlock(frame, content as Block, args);
  return join([content], ESCAPERS[frame.language], frame.language);
}

function section(id: number, content: Markup, render: Render): Markup[] {
  const nonce = nonceOf(render, "script");
  const script = `<script${nonce ? ` nonce="${escapeHtml(nonce)}"` : ""}>${SWAP_SCRIPT}</script>`;
  return [raw(`<template data-deferred="${id}">`), content, raw(`</template>${script}`)];
}
