/**
 * @fastify/csrf-protection tells nobody its options or a visitor's secret. This file finds them out and
 * replaces nothing. It depends on how that plugin and @fastify/cookie work inside, so an upgrade that changes
 * them fails csrf-set-ups.test.ts.
 */

type Session = Record<string, unknown> & { get?(key: string): unknown };

/** The parts of a Fastify reply that the two plugins use. */
export interface CsrfReply {
  generateCsrf(options?: { userInfo: string }): string;
  unsignCookie(value: string): { readonly value: string | null };
  getHeader(name: string): unknown;
  readonly log: { warn(message: string): void };
  readonly server: { hasPlugin(name: string): boolean; parseCookie?(header: string): Record<string, string> };
  readonly request: {
    readonly headers: { readonly cookie?: string };
    cookies?: Record<string, string | undefined> | null;
    readonly session?: Session | null;
  };
}

/** Where the plugin keeps a visitor's secret, and what kind of token it makes of it. */
export interface CsrfStore {
  /** The name of the cookie, or the key in the session. */
  readonly key: string;
  /** The options of the cookie. It is `undefined` if the secret is in a session. */
  readonly cookie: { readonly signed?: boolean; readonly httpOnly?: boolean } | undefined;
  readonly tokensExpire: boolean;
  /** Finds text that has the shape of a token, even if other letters touch one of its ends. */
  readonly tokenShape: RegExp;
}

const stores = new WeakMap<object, CsrfStore | undefined>();

/** The plugin's store. It is `undefined` if the app has a `generateCsrf` of its own making. */
export function csrfStoreOf(reply: CsrfReply): CsrfStore | undefined {
  const { generateCsrf } = Object.getPrototypeOf(reply) as Partial<CsrfReply>;
  if (!generateCsrf) return undefined;
  if (!stores.has(generateCsrf))
    stores.set(
      generateCsrf,
      reply.server.hasPlugin("@fastify/csrf-protection") ? probe(generateCsrf) : undefined,
    );
  return stores.get(generateCsrf);
}

/** Has the plugin make a token for a stand-in that has no secret, and sees where the new secret goes. */
function probe(generateCsrf: CsrfReply["generateCsrf"]): CsrfStore | undefined {
  let key: string | undefined;
  let cookie: CsrfStore["cookie"];
  const values: Session = Object.create({
    get: () => undefined,
    set: (name: string) => {
      key = name;
    },
    options: () => {},
  });
  const standIn = {
    request: { cookies: {}, session: values },
    unsignCookie: () => ({ value: null }),
    setCookie: (name: string, _secret: string, options: CsrfStore["cookie"]) => {
      key = name;
      cookie = options;
    },
  };
  try {
    const token = generateCsrf.call(standIn, { userInfo: "probe" });
    key ??= Object.keys(values)[0];
    return key === undefined ? undefined : { key, cookie, ...describeToken(token) };
  } catch {
    // A version that works in another way still makes tokens for real replies.
    return undefined;
  }
}

/** A token is `time-user-salt-hash`. The first two are optional, and `user` is as long as `hash`. */
function describeToken(token: string): Pick<CsrfStore, "tokensExpire" | "tokenShape"> {
  const parts = token.split("-");
  // No hash is as short as a time in base 36.
  const tokensExpire = parts[0]!.length < 12;
  const [user, salt] = parts.slice(tokensExpire ? 1 : 0) as [string, string];
  const start = `${tokensExpire ? "[a-z\\d]{8,9}-" : ""}(?:\\w{${user.length}}-)?`;
  const end = `[A-Za-z\\d]{${salt.length}}-[\\w-]{${user.length}}`;
  return { tokensExpire, tokenShape: new RegExp(`(?<![\\w-])${start}${end}|${end}(?![\\w-])`, "g") };
}

/** The secret that the visitor will have after this response, if any. */
export function csrfSecretOf(reply: CsrfReply, { key, cookie }: CsrfStore): string | undefined {
  const { session } = reply.request;
  const stored = cookie ? (queuedCookie(reply, key) ?? cookiesOf(reply)[key]) : session?.get?.(key);
  if (typeof stored !== "string") return undefined;
  return (cookie?.signed ? reply.unsignCookie(stored).value : stored) || undefined;
}

/**
 * The plugin looks for the secret in the request's cookies alone. On a first visit, each `generateCsrf()`
 * would therefore make a new secret, and spoil the tokens that the route or a helper made before.
 */
export function shareNewSecret(reply: CsrfReply, { key, cookie }: CsrfStore): void {
  if (!cookie) return;
  const cookies = cookiesOf(reply);
  const queued = queuedCookie(reply, key);
  if (queued !== undefined) cookies[key] = queued;
}

/** An error page may be rendered before the hook that parses cookies has run. */
function cookiesOf({ request, server }: CsrfReply): Record<string, string | undefined> {
  request.cookies ??= server.parseCookie?.(request.headers.cookie ?? "") ?? {};
  return request.cookies;
}

/** @fastify/cookie keeps new cookies under a private symbol, until its `onSend` hook moves them to the header. */
function queuedCookie(reply: CsrfReply, name: string): string | undefined {
  const symbol = Object.getOwnPropertySymbols(reply).find(
    ({ description }) => description === "fastify.reply.setCookies",
  );
  const queue: unknown = symbol && Reflect.get(reply, symbol);
  const queued = queue instanceof Map && [...queue.values()].findLast((cookie) => cookie.name === name);
  if (queued) return queued.value;
  const line = [reply.getHeader("set-cookie")].flat().findLast((each) => String(each).startsWith(`${name}=`));
  return line === undefined ? undefined : reply.server.parseCookie?.(String(line))[name];
}
