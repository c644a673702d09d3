import { type InputContext, noteInput } from "./inputs.ts";

/** The fields of the server's request that are read here. */
interface Source {
  readonly method?: string;
  readonly protocol?: string;
  readonly host?: string;
  readonly url?: string;
  readonly originalUrl?: string;
  readonly params?: Readonly<Record<string, unknown>>;
  readonly query?: unknown;
  readonly body?: unknown;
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
    return this.read("param", name)?.params?.[name];
  }

  hasFields(place: "query" | "body"): boolean {
    const fields = this.read("hasFields", place)?.[place];
    return typeof fields === "object" && fields !== null;
  }

  /** What a form sent, under a list of nested keys. */
  field(place: "query" | "body", ...keys: string[]): unknown {
    return keys.reduce(ownField, this.read("field", place, ...keys)?.[place]);
  }

  private read(member: keyof ViewRequest, ...args: string[]): Source | undefined {
    noteInput(this.context, "request", member, ...args);
    return this.context.exchange?.request as Source | undefined;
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
