// Prints the public API. Declarations are sorted by name and hold no paths or comments, so moving a file
// or rewording its documentation changes nothing here.
import ts from "typescript-5";

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const INTRODUCTION = `# Public API

\`npm run api\` writes this file from the built package, and CI compares it.
`;

/** The report as Markdown. `values` has, for each entry point, the names that it exports at run time. */
export function printReport({ entries, augmentations, helpers, parts }, values) {
  const sections = [...entries].map(([entry, symbols]) =>
    section(`\`${entry}\``, [
      `// At run time: ${values.get(entry).toSorted().join(", ")}`,
      ...printAll(symbols),
    ]),
  );
  return [
    INTRODUCTION,
    ...sections,
    section("Additions to other packages", augmentations.map(print).sort()),
    section("The helpers of a view", printAll(helpers)),
    section("Parts of the types above, not exported", printAll([...parts].map((part) => [part.name, part]))),
  ].join("\n");
}

function section(title, declarations) {
  return `## ${title}\n\n\`\`\`ts\n${declarations.join("\n\n")}\n\`\`\`\n`;
}

function printAll(symbols) {
  const printed = Array.from(symbols, ([name, symbol]) => {
    const note = name === symbol.name ? [] : [`// Exported as ${name}`];
    return [name, [...note, ...(symbol.declarations ?? []).map(print)].join("\n")];
  });
  return printed.sort((a, b) => (a.join(" ") < b.join(" ") ? -1 : 1)).map(([, text]) => text);
}

function print(node) {
  const text = printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, "")
    .replace(/import\("\.[^"]*"\)\.?/g, "")
    .replace(/^ *private (?!constructor).*\n/gm, "");
  return ts.isVariableDeclaration(node) ? `const ${text};` : text;
}
