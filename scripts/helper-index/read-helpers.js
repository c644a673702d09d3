// Reads the helpers and their doc comments from the source. A parser is enough, so a quick test can call it.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseSync } from "oxc-parser";

/** The interfaces that declare the helpers which are values and not functions. */
const GETTERS = {
  "request-getters.ts": "RequestGetters",
  "tags/getters.ts": "MarkupGetters",
  "turbo/getters.ts": "TurboGetters",
};

/**
 * Every helper, and every member of a form builder as `f.name`. Each has its `name`, its `file` under `folder`,
 * and the `summary` and `example` of its doc comment, which are empty if it has none.
 */
export function readHelpers(folder) {
  const getters = Object.entries(GETTERS).flatMap(([file, name]) => membersOf(join(folder, file), name));
  const builder = membersOf(join(folder, "forms/form-builder.ts"), "FormBuilder");
  return [
    ...exportsOf(join(folder, "all.ts")),
    ...getters,
    ...builder.map((member) => ({ ...member, name: `f.${member.name}` })),
  ];
}

const modules = new Map();

function parse(file) {
  if (!modules.has(file)) {
    const source = readFileSync(file, "utf8");
    const { program, comments } = parseSync(file, source);
    modules.set(file, { file, source, statements: program.body, comments });
  }
  return modules.get(file);
}

const targetOf = (file, statement) => join(dirname(file), statement.source.value);

/** The names that a statement declares, whether it exports them or not. */
function namesOf(statement) {
  const node = statement.declaration ?? statement;
  return (node.declarations ?? [node]).flatMap(({ id }) => id?.name ?? []);
}

const isType = ({ exportKind }) => exportKind === "type";

/** The values that a module exports. An overloaded function has the comment of its first signature. */
function exportsOf(file) {
  const module = parse(file);
  const entries = module.statements.flatMap((statement) => {
    if (!statement.type.startsWith("Export") || isType(statement)) return [];
    if (statement.type === "ExportAllDeclaration") return exportsOf(targetOf(file, statement));
    if (statement.declaration) return namesOf(statement).map((name) => entryOf(module, name, statement));
    return statement.specifiers
      .filter((specifier) => !isType(specifier))
      .map(({ local, exported }) => {
        const origin = statement.source
          ? exportsOf(targetOf(file, statement)).find(({ name }) => name === local.name)
          : entryOf(...declarationOf(module, local.name));
        return { ...origin, name: exported.name };
      });
  });
  return firstOfEachName(entries);
}

/** The module, the name and the statement that declare a name, which `module` may have imported. */
function declarationOf(module, name) {
  for (const statement of module.statements) {
    if (namesOf(statement).includes(name)) return [module, name, statement];
    if (statement.type !== "ImportDeclaration") continue;
    const specifier = statement.specifiers.find(({ local }) => local.name === name);
    if (specifier) return declarationOf(parse(targetOf(module.file, statement)), specifier.imported.name);
  }
  throw new Error(`${module.file} does not declare ${name}.`);
}

/** The public members of an interface or a class, with those that it inherits. */
function membersOf(file, typeName) {
  const [module] = declarationOf(parse(file), typeName);
  // A class and an interface of one name are one type.
  const parts = module.statements
    .filter((statement) => namesOf(statement).includes(typeName))
    .map((statement) => statement.declaration ?? statement);
  const superClass = parts.find((part) => part.superClass)?.superClass;
  const own = parts
    .flatMap(({ body }) => body.body)
    .filter(({ key, computed, kind }) => key?.type === "Identifier" && !computed && kind !== "constructor")
    .filter((member) => !member.static && (member.accessibility ?? "public") === "public")
    .map((member) => entryOf(module, member.key.name, member));
  return firstOfEachName([...own, ...(superClass ? membersOf(module.file, superClass.name) : [])]);
}

function firstOfEachName(entries) {
  return entries.filter(({ name }, at) => entries.findIndex((other) => other.name === name) === at);
}

function entryOf({ file, source, comments }, name, node) {
  const comment = comments.findLast(({ end, value }) => end <= node.start && value.startsWith("*"));
  const between = comment && source.slice(comment.end, node.start).replace(/\/\/.*/g, "");
  const text = between?.trim() === "" ? comment.value.replace(/^ *\* ?/gm, "") : "";
  const [description, ...tags] = text.split(/(?<=^|\s)(?=@(?:example|param|returns|see|deprecated)\b)/);
  const example = tags.find((tag) => tag.startsWith("@example")) ?? "";
  return {
    name,
    file,
    summary: description.startsWith("@") ? "" : description.trim().split("\n\n")[0].replace(/\s+/g, " "),
    example: example.slice("@example".length).trim(),
  };
}
