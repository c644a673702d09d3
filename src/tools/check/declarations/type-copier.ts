import { relative } from "node:path";
import type { Node } from "oxc-parser";
import { isRelative, resolveSource } from "../../../compiler/modules/resolve-import.ts";
import { GIVEN_TYPES } from "../components/component-names.ts";
import { slashed } from "../project.ts";
import type { TemplateCode } from "../template-code.ts";
import { descendantsOf, relativeSpecifierOf } from "../template-code.ts";

/**
 * Copies types out of templates into one declaration file, with the imports and aliases that they need.
 * That file must not import a template, or the app's build would include the template.
 */
export class TypeCopier {
  readonly imports: string[] = [];
  readonly aliases: string[] = [];
  private readonly folder: string;
  private readonly globalTypes: ReadonlySet<string>;
  private readonly names = new Map<string, string>();
  private readonly counts = new Map<string, number>();

  /** The folder is that of the declaration file. */
  constructor(folder: string, globalTypes: ReadonlySet<string>) {
    this.globalTypes = globalTypes;
    this.folder = folder;
  }

  /** The text of a type. What it takes from a value in the template becomes `any`. */
  copy(type: Node, code: TemplateCode, ownName?: string): string {
    let text = "";
    let copied = type.start;
    const replace = ({ start, end }: Node, replacement: string): void => {
      if (start < copied) return;
      text += code.skeleton.code.slice(copied, start) + replacement;
      copied = end;
    };
    if (ownName !== undefined && "id" in type) replace(type.id as Node, ownName);
    for (const node of descendantsOf(type).sort((a, b) => a.start - b.start)) {
      const specifier = relativeSpecifierOf(node);
      if (specifier) replace(specifier, this.pathOf(specifier.value, code));
      const head = headOf(node);
      if (!head || head.start < copied) continue;
      const name = isTypeParameter(head, code) ? "any" : this.nameOf(head.name, code);
      if (name !== undefined) replace(head, name);
      else if (code.erb && this.isGiven(head.name) && !declaresValue(head.name, code))
        replace(head, `import("fastify-action-view").${head.name}`);
      else if (node.type === "TSTypeQuery" || declaresValue(head.name, code)) replace(node, "any");
    }
    return text + code.skeleton.code.slice(copied, type.end);
  }

  private isGiven(name: string): boolean {
    return GIVEN_TYPES.includes(name) && !this.globalTypes.has(name);
  }

  /** The name in the declaration file for something that the template imports, or declares as a type. */
  private nameOf(name: string, code: TemplateCode): string | undefined {
    for (const node of statementsOf(code)) {
      if (node.type === "ImportDeclaration") {
        const specifier = node.specifiers.find(({ local }) => local.name === name);
        if (!specifier) continue;
        const path = this.pathOf(node.source.value, code);
        const exported = specifier.type === "ImportSpecifier" ? specifier.imported : undefined;
        const what = exported ? code.skeleton.code.slice(exported.start, exported.end) : "default";
        const isNamespace = specifier.type === "ImportNamespaceSpecifier";
        return this.once(`${path} ${isNamespace ? "*" : what}`, name, (alias) =>
          this.imports.push(
            `import type ${isNamespace ? `* as ${alias}` : `{ ${what} as ${alias} }`} from ${path};`,
          ),
        );
      }
      const isType = node.type === "TSTypeAliasDeclaration" || node.type === "TSInterfaceDeclaration";
      if (!isType || node.id.name !== name) continue;
      return this.once(`${code.template.source.file} ${name}`, name, (alias) =>
        this.aliases.push(this.copy(node, code, alias)),
      );
    }
    return undefined;
  }

  /** Each name gets a number, so that it cannot clash with a global or with a name from another template. */
  private once(key: string, name: string, declare: (alias: string) => void): string {
    let alias = this.names.get(key);
    if (alias === undefined) {
      const count = (this.counts.get(name) ?? 0) + 1;
      alias = `${name}_${count}`;
      this.counts.set(name, count);
      this.names.set(key, alias);
      declare(alias);
    }
    return alias;
  }

  /** A path that ends in `.js` works with every `moduleResolution`. */
  private pathOf(specifier: string, { template: { source } }: TemplateCode): string {
    if (!isRelative(specifier)) return JSON.stringify(specifier);
    const file = resolveSource(source.file, specifier).file!;
    const path = slashed(relative(this.folder, file)).replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
    const ending = /\.(?:[cm]?js|json)$/.test(path) ? "" : ".js";
    return JSON.stringify(`${path.startsWith("../") ? "" : "./"}${path}${ending}`);
  }
}

/** The first name in a reference to a type, or to the type of a value. */
function headOf(node: Node): (Node & { name: string }) | undefined {
  let name: Node | undefined;
  if (node.type === "TSTypeReference") name = node.typeName;
  else if (node.type === "TSTypeQuery") name = node.exprName;
  else if (node.type === "TSInterfaceHeritage") name = node.expression;
  while (name?.type === "TSQualifiedName" || name?.type === "MemberExpression") {
    name = name.type === "TSQualifiedName" ? name.left : name.object;
  }
  return name?.type === "Identifier" ? name : undefined;
}

/** Whether a name in the list of locals is one of its type parameters, which only a call in a template infers. */
function isTypeParameter({ name, end }: Node & { name: string }, { erb }: TemplateCode): boolean {
  const list = erb?.signature?.node;
  return !!list && end <= list.end && !!list.typeParameters?.params.some((each) => each.name.name === name);
}

function statementsOf({ program }: TemplateCode): Node[] {
  return program.body.map((node) => (node.type === "ExportNamedDeclaration" && node.declaration) || node);
}

function declaresValue(name: string, code: TemplateCode): boolean {
  return statementsOf(code).some(
    (node) =>
      (node.type === "ClassDeclaration" || node.type === "TSEnumDeclaration") && node.id?.name === name,
  );
}
