/** Every named reference that stands for ASCII. No other can spell a scheme or end a string. */
const NAMED = new Map(
  (
    'Tab\t NewLine\n excl! quot" QUOT" num# dollar$ percnt% amp& AMP& apos\' lpar( rpar) ast* midast* ' +
    "plus+ comma, period. sol/ colon: semi; lt< LT< equals= gt> GT> quest? commat@ lsqb[ lbrack[ bsol\\ " +
    "rsqb] rbrack] Hat^ lowbar_ UnderBar_ grave` DiacriticalGrave` lcub{ lbrace{ verbar| vert| " +
    "VerticalLine| rcub} rbrace}"
  )
    .split(" ")
    .map((entry) => [entry.slice(0, -1), entry.slice(-1)]),
);

const REFERENCE = /&(?:#(\d+);?|#x([\da-f]+);?|([a-z]+);|(amp|lt|gt|quot)(?![a-z\d=]))/gi;

/** Decodes character references as a browser does in an attribute. Named ones are decoded only if ASCII. */
export function decodeReferences(html: string): string {
  if (!html.includes("&")) return html;
  return html.replace(REFERENCE, (whole, decimal?: string, hex?: string, name?: string, bare?: string) => {
    if (name ?? bare) return NAMED.get((name ?? bare)!) ?? whole;
    const code = decimal ? Number(decimal) : Number.parseInt(hex!, 16);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
  });
}

export function toReference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}
