// Under noUncheckedIndexedAccess, only a name that a type spells out is known to be there.

/** The elements of RSS, Atom and sitemaps. */
// biome-ignore format: one name a line would fill pages
export type CommonXmlName =
  | "author" | "category" | "changefreq" | "channel" | "comments" | "content"
  | "content:encoded" | "contributor" | "copyright" | "dc:creator" | "description" | "docs"
  | "email" | "enclosure" | "entry" | "feed" | "generator" | "guid" | "icon" | "id" | "image" | "item"
  | "atom:link" | "language" | "lastBuildDate" | "lastmod" | "link" | "loc" | "logo"
  | "managingEditor" | "name" | "priority" | "pubDate" | "published" | "rights" | "rss"
  | "sitemap" | "sitemapindex" | "source" | "subtitle" | "summary" | "title" | "ttl" | "updated"
  | "uri" | "url" | "urlset" | "webMaster";

/** The elements of HTML that have no content. */
// biome-ignore format: one name a line would fill pages
export type VoidHtmlName =
  | "area" | "base" | "br" | "col" | "embed" | "hr" | "img" | "input" | "link" | "meta" | "source"
  | "track" | "wbr";

/** The other elements of HTML. */
// biome-ignore format: one name a line would fill pages
export type HtmlName =
  | "a" | "abbr" | "address" | "article" | "aside" | "audio" | "b" | "bdi" | "bdo" | "blockquote"
  | "body" | "button" | "canvas" | "caption" | "cite" | "code" | "colgroup" | "data" | "datalist"
  | "dd" | "del" | "details" | "dfn" | "dialog" | "div" | "dl" | "dt" | "em" | "fieldset" | "figcaption"
  | "figure" | "footer" | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "head" | "header" | "hgroup"
  | "html" | "i" | "iframe" | "ins" | "kbd" | "label" | "legend" | "li" | "main" | "map" | "mark" | "math"
  | "menu" | "meter" | "nav" | "noscript" | "object" | "ol" | "optgroup" | "option" | "output" | "p"
  | "picture" | "pre" | "progress" | "q" | "rp" | "rt" | "ruby" | "s" | "samp" | "script" | "search"
  | "section" | "select" | "slot" | "small" | "span" | "strong" | "style" | "sub" | "summary" | "sup"
  | "svg" | "table" | "tbody" | "td" | "template" | "textarea" | "tfoot" | "th" | "thead" | "time"
  | "title" | "tr" | "u" | "ul" | "var" | "video";
