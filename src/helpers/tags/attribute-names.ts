// biome-ignore format: one name a line would fill pages
type AttributeName =
  | "abbr" | "accept" | "accesskey" | "action" | "allow" | "allowfullscreen" | "alpha" | "alt" | "aria" | "as"
  | "async" | "autocapitalize" | "autocomplete" | "autocorrect" | "autofocus" | "autoplay" | "blocking"
  | "capture" | "charset" | "checked" | "cite" | "class" | "closedby" | "color" | "colorspace" | "cols"
  | "colspan" | "command" | "commandfor" | "content" | "contenteditable" | "controls" | "coords"
  | "crossorigin" | "data" | "datetime" | "decoding" | "default" | "defer" | "dir" | "dirname" | "disabled"
  | "download" | "draggable" | "enctype" | "enterkeyhint" | "exportparts" | "fetchpriority" | "for" | "form"
  | "formaction" | "formenctype" | "formmethod" | "formnovalidate" | "formtarget" | "headers" | "height"
  | "hidden" | "high" | "href" | "hreflang" | "hx" | "id" | "imagesizes" | "imagesrcset" | "inert"
  | "inputmode" | "integrity" | "is" | "ismap" | "itemid" | "itemprop" | "itemref" | "itemscope" | "itemtype"
  | "kind" | "label" | "lang" | "list" | "loading" | "loop" | "low" | "max" | "maxlength" | "media" | "method"
  | "min" | "minlength" | "multiple" | "muted" | "name" | "nomodule" | "nonce" | "novalidate" | "open"
  | "optimum" | "part" | "pattern" | "ping" | "placeholder" | "playsinline" | "popover" | "popovertarget"
  | "popovertargetaction" | "poster" | "preload" | "readonly" | "referrerpolicy" | "rel" | "required"
  | "reversed" | "role" | "rows" | "rowspan" | "sandbox" | "scope" | "selected" | "shape" | "size" | "sizes"
  | "slot" | "span" | "spellcheck" | "src" | "srcdoc" | "srclang" | "srcset" | "start" | "step" | "style"
  | "tabindex" | "target" | "title" | "translate" | "type" | "usemap" | "value" | "width" | "wrap"
  | "writingsuggestions" | "fill" | "stroke" | "viewBox" | "xmlns"
  | `on${Lowercase<string>}` | `${string}-${string}` | `${string}:${string}` | `@${string}`;

/**
 * HTML's attributes, and any name with a dash. As the type of a component's `...rest`, it makes a
 * misspelt local an error.
 *
 * @example
 * <%# locals: (label: Slot, ...rest: Attributes) %>
 * <button <%= tag.attributes({ class: "button" }, rest) %>><%= capture(label) %></button>
 */
export type Attributes = { readonly [Name in AttributeName]?: unknown };
