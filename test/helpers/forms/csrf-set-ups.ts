import cookie from "@fastify/cookie";
import csrf from "@fastify/csrf-protection";
import secureSession from "@fastify/secure-session";
import session from "@fastify/session";

const secret = "a secret of at least thirty-two characters";
const getUserInfo = (request) => request.headers["x-user"] ?? "ann";

const STORES = {
  "@fastify/cookie": (app) => app.register(cookie, { secret }),
  "@fastify/session": (app) => app.register(cookie).register(session, { secret, cookie: { secure: false } }),
  "@fastify/secure-session": (app) =>
    app.register(secureSession, { key: Buffer.alloc(32, 1), cookie: { path: "/" } }),
};

/** The options of @fastify/csrf-protection for each way to set it up. */
export const SET_UPS = {
  "a cookie": {},
  "a signed cookie": { cookieOpts: { signed: true } },
  "a cookie of another name": { cookieKey: "guard", cookieOpts: { path: "/" } },
  "a session": { sessionPlugin: "@fastify/session" },
  "a session with another key": { sessionPlugin: "@fastify/session", sessionKey: "guard" },
  "a secure session": { sessionPlugin: "@fastify/secure-session" },
  "a cookie and a user": { getUserInfo, csrfOpts: { hmacKey: secret } },
  "a session and a user": { getUserInfo, sessionPlugin: "@fastify/session" },
  "a secure session and a user": { getUserInfo, sessionPlugin: "@fastify/secure-session" },
  "other lengths": { csrfOpts: { algorithm: "sha384", saltLength: 13, secretLength: 30 } },
  "a header": { getToken: (request) => request.headers["csrf-token"] },
};

export async function protect(app, options) {
  await STORES[options.sessionPlugin ?? "@fastify/cookie"](app);
  await app.register(csrf, options);
}
