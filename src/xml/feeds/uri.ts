/** What a browser's URL may hold after its host, but a URI by RFC 3986 may not. */
const NOT_IN_URI = /%(?![\da-f]{2})|[^\w!#$%&'()*+,./:;=?@~-]/gi;

/** Makes a URI of an absolute URL. Validators and some crawlers refuse anything else. */
export function toUri(url: string): string {
  const path = url.indexOf("/", "https://".length);
  const uri = url.slice(0, path) + url.slice(path).replace(NOT_IN_URI, encodeURIComponent);
  return uri.replace(/(?<=#).*/, (fragment) => fragment.replaceAll("#", "%23"));
}
