import { type InputContext, noteInput } from "./inputs.ts";
import { sentFormOf } from "./sent-form.ts";
import type { CoreSettings } from "./settings.ts";

/**
 * A request and its reply, as everything outside the fastify folder knows them. Helpers read the request's
 * fields through `ViewRequest`, which notes each read for the cache.
 */
export interface Exchange {
  /** These two are the server's own objects, because templates and the app's callbacks receive them. */
  readonly request: RequestFields;
  readonly reply: object;
  readonly log: { info(message: string): void; error(details: object, message: string): void };
  /** The Content-Security-Policy nonce, if the app makes one. */
  nonce(kind: "script" | "style"): string | undefined;
  /** It is `undefined` if the app has no CSRF protection. */
  csrf(settings: CoreSettings): CsrfTokens | undefined;
  /** The name of the controller's action that answers the request, if one does. */
  readonly actionName?: string | undefined;
  /** Takes the visitor's messages out of the session. Every call for one reply gives the same. */
  takeFlash?(): Flash | undefined;
}

/**
 * A visitor's flash messages by type. Several of one type are joined with line breaks.
 *
 * @example
 * const flash: Flash = { notice: "Saved" };
 */
export type Flash = Readonly<Record<string, string | undefined>>;

const NO_FLASH: Flash = Object.freeze(Object.create(null));

export interface RequestFields {
  readonly method?: string;
  readonly protocol?: string;
  readonly host?: string;
  readonly hostname?: string;
  readonly url?: string;
  readonly originalUrl?: string;
  readonly params?: unknown;
  readonly query?: unknown;
  readonly body?: unknown;
}

/**
 * A request's query, body and path parameters as one object. A client chooses the shape of all that
 * no schema checks.
 *
 * @example
 * class PostsController extends Controller {
 *   declare readonly params: { id: string; post: { title: string } };
 * }
 */
export type Params = Readonly<Record<string, unknown>>;

/** The CSRF tokens of one visitor. */
export interface CsrfTokens {
  /** Whether a token can be made. It cannot for a visitor who has just signed out. */
  readonly isAvailable: boolean;
  /** The token that `make` has returned, if it was called. */
  readonly printed: string | undefined;
  /** The name of the cookie that holds the secret, if scripts can read that cookie. */
  readonly readableCookie: string | undefined;
  /** The token of this request. It is made once, however many renders print it. */
  make(): string | undefined;
  /** Whether text seems to hold a token, for any visitor. */
  appearIn(text: string): boolean;
}

/**
 * A request, as helpers see it. Each read is noted as an input, and so joins the key of a cached
 * fragment. A helper should ask for the least that it needs, so that more requests share a fragment.
 */
export class ViewRequest {
  private readonly context: InputContext;

  constructor(context: InputContext) {
    this.context = context;
  }

  /** Whether it is a GET or a HEAD. */
  get isRead(): boolean {
    const method = this.read("isRead")?.method;
    return method === "GET" || method === "HEAD";
  }

  get protocol(): string | undefined {
    const source = this.read("protocol");
    return source && (source.protocol ?? "http");
  }

  /** The host and the port, as the client wrote them. */
  get host(): string | undefined {
    return this.read("host")?.host;
  }

  /** The path that the client asked for. */
  get path(): string | undefined {
    return this.read("path")?.originalUrl?.split("?", 1)[0];
  }

  /** The query of the URL, with its `?`. */
  get search(): string {
    return /\?.*/s.exec(this.read("search")?.originalUrl ?? "")?.[0] ?? "";
  }

  /** The path that the router saw, after any rewriting. */
  get routedPath(): string | undefined {
    return this.read("routedPath")?.url?.split("?", 1)[0];
  }

  /** A parameter of the route, or of its prefix. */
  param(name: string): unknown {
    return Object(this.read("param", name)?.params)[name];
  }

  hasFields(place: "query" | "body"): boolean {
    const fields = this.read("hasFields", place)?.[place];
    return typeof fields === "object" && fields !== null;
  }

  /** What a form sent, under a list of nested keys. */
  field(place: "query" | "body", ...keys: string[]): unknown {
    const request = this.read("field", place, ...keys);
    // A route's schema may have coerced the body, and a form must show what was typed.
    return keys.reduce(ownField, (place === "body" ? sentFormOf(request) : undefined) ?? request?.[place]);
  }

  get flash(): Flash {
    this.read("flash");
    return this.context.exchange?.takeFlash?.() ?? NO_FLASH;
  }

  get actionName(): string | undefined {
    this.read("actionName");
    return this.context.exchange?.actionName;
  }

  private read(member: keyof ViewRequest, ...args: string[]): RequestFields | undefined {
    noteInput(this.context, "request", member, ...args);
    return this.context.exchange?.request;
  }
}

/** The request of a render. Outside a request, it has no values. */
export function requestOf(context: InputContext): ViewRequest {
  return new ViewRequest(context);
}

function ownField(fields: unknown, key: string): unknown {
  if (typeof fields !== "object" || fields === null) return undefined;
  return key in Object.prototype && !Object.hasOwn(fields, key) ? undefined : Reflect.get(fields, key);
}
