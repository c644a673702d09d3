import { checkOptions, checkString } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { captured } from "../tags/arguments.ts";
import type { View } from "../view.ts";
import { htmlOf, idOf, recordHtml } from "./content.ts";
import { checkRefresh, type TurboRefreshOptions } from "./drive.ts";
import type { UpdateTarget } from "./page.ts";
import { streamElement } from "./stream-element.ts";

/**
 * What follows the target of a Turbo Stream action: text, markup, records, the options of a partial or a
 * block, and `{ method: "morph" }` before or after that. Without content, a record renders its own partial.
 *
 * @example
 * const rest: TurboStreamContent = [{ partial: "post", object: post }, { method: "morph" }];
 */
export type TurboStreamContent = [
  content?: unknown,
  options?: { readonly method?: "morph" } | (() => unknown),
];

/**
 * Writes Turbo Stream actions. A target is an id or a record. The methods that end in `All` take a CSS selector.
 *
 * @example
 * <%= turboStream.append("comments", comment) %>
 * <%= turboStream.update("count", () => { %><b><%= count %></b><% }) %>
 */
export class TurboStreamBuilder {
  private readonly view: View;

  /** @internal */
  constructor(view: View) {
    this.view = view;
  }

  /** Adds content at the end of an element. */
  append(target: UpdateTarget, ...content: TurboStreamContent): Rendered {
    return this.action("append", target, ...content);
  }

  appendAll(selector: string, ...content: TurboStreamContent): Rendered {
    return this.actionAll("append", selector, ...content);
  }

  /** Adds content at the start of an element. */
  prepend(target: UpdateTarget, ...content: TurboStreamContent): Rendered {
    return this.action("prepend", target, ...content);
  }

  prependAll(selector: string, ...content: TurboStreamContent): Rendered {
    return this.actionAll("prepend", selector, ...content);
  }

  /** Adds content before an element. */
  before(target: UpdateTarget, ...content: TurboStreamContent): Rendered {
    return this.action("before", target, ...content);
  }

  beforeAll(selector: string, ...content: TurboStreamContent): Rendered {
    return this.actionAll("before", selector, ...content);
  }

  /** Adds content after an element. */
  after(target: UpdateTarget, ...content: TurboStreamContent): Rendered {
    return this.action("after", target, ...content);
  }

  afterAll(selector: string, ...content: TurboStreamContent): Rendered {
    return this.actionAll("after", selector, ...content);
  }

  /** Replaces an element. */
  replace(target: UpdateTarget, ...content: TurboStreamContent): Rendered {
    return this.action("replace", target, ...content);
  }

  replaceAll(selector: string, ...content: TurboStreamContent): Rendered {
    return this.actionAll("replace", selector, ...content);
  }

  /** Replaces what is inside an element. */
  update(target: UpdateTarget, ...content: TurboStreamContent): Rendered {
    return this.action("update", target, ...content);
  }

  updateAll(selector: string, ...content: TurboStreamContent): Rendered {
    return this.actionAll("update", selector, ...content);
  }

  remove(target: UpdateTarget): Rendered {
    return streamElement("remove", { target: idOf(target, this.view) });
  }

  removeAll(selector: string): Rendered {
    return streamElement("remove", { targets: checkString(selector, "A CSS selector") });
  }

  /** Has the page load itself again. Turbo ignores it in the page that made the request with `requestId`. */
  refresh(options: TurboRefreshOptions & { readonly requestId?: string | undefined } = {}): Rendered {
    checkOptions(options, ["method", "scroll", "requestId"], "turboStream.refresh");
    const { method, scroll, requestId } = checkRefresh(options);
    return streamElement("refresh", { "request-id": requestId, method, scroll });
  }

  /** Any action by its name, such as one that the app has added to `Turbo.StreamActions`. */
  action(name: string, target: UpdateTarget, ...content: TurboStreamContent): Rendered {
    const record = typeof target === "object" ? target : undefined;
    return this.element(name, { target: idOf(target, this.view) }, content, record);
  }

  actionAll(name: string, selector: string, ...content: TurboStreamContent): Rendered {
    return this.element(name, { targets: checkString(selector, "A CSS selector") }, content, undefined);
  }

  private element(
    action: string,
    target: Record<string, string>,
    args: readonly unknown[],
    record: object | undefined,
  ): Rendered {
    const { view } = this;
    const [content, method] = readContent(args);
    if (method !== undefined && (method !== "morph" || /^(?:append|prepend|before|after)$/.test(action))) {
      throw invalidArgument(
        `Only replace and update take a method, which is "morph", but ${action} got ${describe(method)}.`,
      );
    }
    let html: Rendered;
    if (typeof content === "function") html = captured(view, content);
    else
      html =
        content === NOTHING && record
          ? recordHtml(record, view)
          : htmlOf(content === NOTHING ? "" : content, view);
    return streamElement(checkString(action, "An action's name"), { method, ...target }, html);
  }
}

const NOTHING = Symbol("no content");

/** The content and the method, which may also stand among the options of a partial. */
function readContent(args: readonly unknown[]): [content: unknown, method: unknown] {
  const isOptions = (value: unknown): value is { method?: unknown } =>
    isPlainObject(value) && Object.keys(value).every((key) => key === "method");
  const [content = NOTHING, extra] = args.filter((each) => !isOptions(each)).map((each) => each ?? "");
  if (extra !== undefined && extra !== "") {
    throw invalidArgument(
      `A Turbo Stream action takes one content and { method }, but also got ${describe(extra)}. For locals, write { partial, locals }.`,
    );
  }
  const method = args.find(isOptions)?.method;
  if (!isPlainObject(content) || !("partial" in content || "collection" in content)) return [content, method];
  const { method: inner, ...partial } = content;
  return [partial, method ?? inner];
}
