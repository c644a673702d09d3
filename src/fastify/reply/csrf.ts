import type { FastifyReply } from "fastify";
import { invalidArgument } from "../../errors/view-error.ts";
import type { RenderSettings } from "../../helpers/settings.ts";
import type { CsrfTokens } from "../../rendering/view-request.ts";
import { type CsrfReply, csrfSecretOf, csrfStoreOf, shareNewSecret } from "../patches/csrf-store.ts";

/** What decides whether the tokens in a response still work when the visitor comes back. */
export interface TokenBinding {
  /** The visitor's secret and user. It is `undefined` if they have no secret. */
  readonly owner: string | undefined;
  readonly isPrinted: boolean;
  /** Whether a token may stop working while its owner stays the same. */
  readonly mayLapse: boolean;
}

/** The token of each reply whose helpers have asked for one. It is `undefined` if none could be made. */
const tokens = new WeakMap<object, string | undefined>();

/** The tokens that @fastify/csrf-protection makes for one reply. */
export class ReplyTokens implements CsrfTokens {
  private readonly reply: CsrfReply;
  private readonly settings: RenderSettings;

  private constructor(reply: CsrfReply, settings: RenderSettings) {
    this.reply = reply;
    this.settings = settings;
  }

  /** It is `undefined` without the plugin. */
  static of(reply: FastifyReply, settings: RenderSettings): ReplyTokens | undefined {
    const guarded = reply as unknown as CsrfReply;
    return typeof guarded.generateCsrf === "function" ? new ReplyTokens(guarded, settings) : undefined;
  }

  get isAvailable(): boolean {
    return this.whyUnavailable() === undefined;
  }

  get printed(): string | undefined {
    return tokens.get(this.reply);
  }

  get readableCookie(): string | undefined {
    const store = csrfStoreOf(this.reply);
    return store?.cookie && !store.cookie.httpOnly ? store.key : undefined;
  }

  get binding(): TokenBinding {
    const store = csrfStoreOf(this.reply);
    const secret = store && csrfSecretOf(this.reply, store);
    return {
      owner: secret && JSON.stringify([secret, this.userInfo()]),
      isPrinted: tokens.has(this.reply),
      mayLapse: store?.tokensExpire ?? true,
    };
  }

  make(): string | undefined {
    const { reply } = this;
    if (!tokens.has(reply)) {
      const reason = this.whyUnavailable();
      if (reason) reply.log.warn(`The page has no CSRF token, because ${reason}.`);
      tokens.set(reply, reason ? undefined : makeToken(reply, this.userInfo()));
    }
    return tokens.get(reply);
  }

  /** A long slug can have the shape of a token, but it has no capital letter inside a word. */
  appearIn(text: string): boolean {
    const shape = csrfStoreOf(this.reply)?.tokenShape;
    return shape !== undefined && (text.match(shape) ?? []).some((found) => /[a-z\d][A-Z]/.test(found));
  }

  /** A page must render for a visitor who has just signed out, though the plugin would accept no token of theirs. */
  private whyUnavailable(): string | undefined {
    const store = csrfStoreOf(this.reply);
    if (store && !store.cookie && !this.reply.request.session) return "the request has no session";
    if (this.settings.csrfUserInfo && !this.userInfo()) return "csrfUserInfo returned no user";
    return undefined;
  }

  private userInfo(): string | undefined {
    return this.settings.csrfUserInfo?.(this.reply.request as never);
  }
}

function makeToken(reply: CsrfReply, userInfo: string | undefined): string {
  const store = csrfStoreOf(reply);
  if (store) shareNewSecret(reply, store);
  try {
    return userInfo === undefined ? reply.generateCsrf() : reply.generateCsrf({ userInfo });
  } catch (error) {
    if (!(error instanceof TypeError && error.message.includes("userInfo"))) throw error;
    throw invalidArgument(
      "@fastify/csrf-protection has getUserInfo, so a token needs the user as a string. Give the same function " +
        "to the csrfUserInfo option, or give the form authenticityToken: reply.generateCsrf({ userInfo }).",
    );
  } finally {
    if (store) shareNewSecret(reply, store);
  }
}
