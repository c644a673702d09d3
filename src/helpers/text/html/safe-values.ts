const SCHEMES = new Set(
  (
    "afs aim callto ed2k fax ftp gopher http https irc line mailto modem news nntp rsync rtsp sftp sms ssh " +
    "tag tel telnet urn webcal xmpp"
  ).split(" "),
);
const INERT_DATA = /^data:(?:image\/(?:gif|jpeg|png)|text\/(?:css|plain))[;,]/;

/** Nothing here places an element, so none can be laid over the page. */
const PROPERTY =
  /^(?:(?:background|border|font|list-style|margin|padding|text)(?:-[a-z]+)*|(?:(?:min|max|line)-)?(?:width|height)|clear|color|direction|display|float|(?:letter|word)-spacing|overflow|vertical-align|white-space)$/;
const COLOR_FUNCTION = /\b(?:rgb|hsl)a?\([\d\s.,%/]*\)/gi;
const PLAIN_VALUE = /^(?:[\w\s#%.,!/+-]|"[\w -]*"|'[\w -]*')*$/;
const LONGEST_DECLARATION = 1000;

/** The URL, if it is relative or its scheme is known to be harmless. */
export function safeUrl(url: string): string | undefined {
  // A browser skips some of these characters when it reads a scheme.
  const bare = url.replace(/[\s\p{Cc}\p{Cf}\ufffd`]/gu, "").toLowerCase();
  const scheme = /^([a-z\d][a-z\d+.-]*):/.exec(bare)?.[1];
  if (scheme !== undefined && !SCHEMES.has(scheme) && !INERT_DATA.test(bare)) return undefined;
  return url.trimStart().replace(/[ "]/g, encodeURIComponent);
}

/** The declarations that only set how text and boxes look, and load nothing. */
export function safeStyle(style: string): string | undefined {
  let kept = "";
  for (const declaration of style.split(";")) {
    const colon = declaration.indexOf(":");
    if (colon === -1 || declaration.length > LONGEST_DECLARATION) continue;
    const property = declaration.slice(0, colon).trim().toLowerCase();
    const value = declaration.slice(colon + 1).trim();
    const isPlain = value !== "" && PLAIN_VALUE.test(value.replace(COLOR_FUNCTION, ""));
    if (isPlain && PROPERTY.test(property)) kept += `${property}:${value};`;
  }
  return kept || undefined;
}
