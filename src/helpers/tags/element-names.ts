import { dasherize } from "../../escaping/html/attributes.ts";
import type { VOID_NAMES } from "../../escaping/html/elements.ts";

const words = <Text extends string>(text: Text): ReadonlySet<string> => new Set(text.split(" "));

type Words<Text, Found = never> = Text extends `${infer Word} ${infer Rest}`
  ? Words<Rest, Found | Word>
  : Found | Text;

const SHAPES =
  "animate animateMotion animateTransform circle ellipse line path polygon polyline rect set stop use view";

/** The SVG elements that close themselves when they have no content. */
export const SELF_CLOSING_ELEMENTS: ReadonlySet<string> = words(SHAPES);

export type VoidElementName = Words<typeof VOID_NAMES>;

/** Named one by one, so that they need no `!` under `noUncheckedIndexedAccess`. */
export type ContentElementName = Words<
  | typeof SHAPES
  | "a abbr address article aside audio b bdi bdo blockquote body button canvas caption cite code colgroup"
  | "data datalist dd del details dfn dialog div dl dt em fieldset figcaption figure footer form"
  | "h1 h2 h3 h4 h5 h6 head header hgroup html i iframe ins kbd label legend li main map mark menu meter"
  | "nav noscript object ol optgroup option output p picture pre progress q rp rt ruby s samp script search"
  | "section select slot small span strong style sub summary sup table tbody td template textarea tfoot"
  | "th thead time title tr u ul var video"
  | "clipPath defs desc foreignObject g linearGradient mask pattern radialGradient svg symbol text tspan"
>;

const SVG_CAMEL_CASE =
  /^(?:animate(?:Motion|Transform)|(?:clip|text)Path|foreignObject|(?:linear|radial)Gradient|fe[A-Z][A-Za-z]+)$/;

/** `turbo-frame` for `tag.turboFrame`. SVG has names of its own in camel case, which stay. */
export function elementNameOf(method: string): string {
  return SVG_CAMEL_CASE.test(method) ? method : dasherize(method);
}
