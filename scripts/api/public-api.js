// Reads the public API from the package's declarations. API Extractor cannot do this for us: it leaves
// out what the package adds to Fastify's types, and takes each helper for a forgotten export.
import { readFileSync } from "node:fs";
import { join, posix, relative, resolve } from "node:path";
import ts from "typescript-5";

/**
 * The API of the built package in a folder.
 *
 * - `entries` has the exports of each entry point, as symbols by name.
 * - `augmentations` has the blocks that add to another package's types.
 * - `helpers` has the members of each module that a public type takes as a whole, with `typeof`.
 * - `parts` has what public types are made of and no signature names, such as a base class.
 * - `problems` has a sentence for each thing that would fail a user.
 */
export function readPublicApi(folder) {
  const { name, exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = Object.entries(exports).flatMap(([path, { types }]) =>
    types ? [[posix.join(name, path), resolve(folder, types)]] : [],
  );
  const roots = files.map(([, file]) => file);
  const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] };
  const program = ts.createProgram(roots, options);
  const checker = program.getTypeChecker();
  const declarations = ts.sys.readDirectory(resolve(folder, "dist"), [".d.ts"]);
  const own = new Set(declarations.flatMap((file) => program.getSourceFile(file) ?? []));

  const targetOf = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (module) =>
    new Map(checker.getExportsOfModule(module).map((symbol) => [symbol.name, targetOf(symbol)]));
  const entries = new Map(
    files.map(([entry, file]) => {
      const source = program.getSourceFile(file);
      if (!source) throw new Error(`${file} is missing. Run "npm run build" first.`);
      return [entry, exportsOf(checker.getSymbolAtLocation(source))];
    }),
  );

  const exported = new Set([...entries.values()].flatMap((symbols) => [...symbols.values()]));
  const augmentations = [...own].flatMap((file) => file.statements.filter(isAugmentation));
  const helpers = new Map();
  const parts = new Set();
  const problems = new Set();
  const seen = new Set();

  function visitSymbol(symbol) {
    if (seen.has(symbol)) return;
    seen.add(symbol);
    for (const declaration of symbol.declarations ?? []) visit(declaration, symbol.name, false);
  }

  function visit(node, owner, inSignature) {
    const name = nameUsedBy(node);
    if (name) follow(name, owner, inSignature);
    ts.forEachChild(node, (child) => visit(child, owner, inSignature || isSignature(node)));
  }

  function follow(name, owner, inSignature) {
    const found = checker.getSymbolAtLocation(name);
    const symbol = found && targetOf(found);
    if (!symbol?.declarations)
      return problems.add(`${owner} names ${name.getText()}, which is not declared.`);
    if (exported.has(symbol) || !symbol.declarations.every((node) => own.has(node.getSourceFile()))) return;
    if (symbol.flags & ts.SymbolFlags.ValueModule) {
      for (const [member, value] of exportsOf(symbol)) {
        if (!(value.flags & ts.SymbolFlags.Value)) continue;
        helpers.set(member, value);
        visitSymbol(value);
      }
      return;
    }
    if (!symbol.declarations.some(isTopLevel)) return;
    if (inSignature && symbol.flags & ts.SymbolFlags.Type)
      problems.add(`${owner} names the type ${symbol.name}, which no entry point exports.`);
    parts.add(symbol);
    visitSymbol(symbol);
  }

  exported.forEach(visitSymbol);
  for (const block of augmentations) {
    const owner = `The augmentation of "${block.name.text}"`;
    if (block.name.text.startsWith("."))
      problems.add(`${owner} is internal. Extend the interface where it is declared.`);
    visit(block.body, owner, false);
  }
  for (const file of declarations) {
    if (!program.getSourceFile(file) && /^declare (module|global) /m.test(readFileSync(file, "utf8")))
      problems.add(`${relative(folder, file)} augments a module, but no entry point imports its types.`);
  }
  return { entries, augmentations, helpers, parts, problems: [...problems] };
}

function isAugmentation(node) {
  return ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === "global");
}

/** Parameters and type parameters have names too, but only inside their own declaration. */
function isTopLevel(node) {
  return ts.isVariableDeclaration(node) || ts.isSourceFile(node.parent);
}

/** Whether a node gives the type of something that a user passes, gets or reads. */
function isSignature(node) {
  return (
    ts.isFunctionLike(node) ||
    ts.isPropertySignature(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isVariableDeclaration(node)
  );
}

/** The name of the declaration that a node refers to, if it refers to one. */
function nameUsedBy(node) {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  if (ts.isImportTypeNode(node)) return node.qualifier ?? node.argument.literal;
  if (ts.isExpressionWithTypeArguments(node) || ts.isComputedPropertyName(node)) return node.expression;
  return undefined;
}
