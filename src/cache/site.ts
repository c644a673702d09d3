import type { Template } from "../lookup/template.ts";
import type { Frame } from "../rendering/frame.ts";
import { entryOf } from "../support/entry-of.ts";
import { sha256 } from "../support/sha256.ts";
import { fingerprintOf, rankOf } from "./fingerprint.ts";
import type { FragmentCode } from "./fragment-code.ts";
import { digestOfInput } from "./input-digests.ts";
import { inputSourceOf } from "./input-source.ts";

/** A trie of sites, keyed by a list of objects. A node is garbage-collected with its object. */
class SiteTree {
  /** A list is faster here than a map, which would hash the text of a block on each call. */
  readonly sites: (readonly [string, Site])[] = [];
  readonly children = new WeakMap<object, SiteTree>();
}

/** The fields of a request that say what was asked for. */
const ADDRESS_FIELD = /^(?:protocol|host|hostname|port|method|url|originalUrl|params|query|headers)$/;

const known = new SiteTree();

const childOf = ({ children }: SiteTree, key: object): SiteTree =>
  children.get(key) ?? entryOf(children, key, () => new SiteTree());

/** One `cache` call or cached collection in one scope, with what its source says that it reads. */
export class Site {
  readonly code: FragmentCode;
  /** The inputs that every fragment from here has, as JSON. Its template may read them before the block. */
  readonly inputs: readonly string[];
  private readonly values: readonly string[];
  private readonly sources: string;

  private constructor(code: FragmentCode, caller: Frame) {
    const { render, template } = caller;
    const inputSource = inputSourceOf(render);
    this.code = code;
    this.inputs = ["params", "request"]
      .flatMap((name) => (code.names.has(name) && inputSource.directInputs(code, name)) || [])
      .filter(([, name, field]) => name === "params" || ADDRESS_FIELD.test(String(field)))
      .map((input) => JSON.stringify(input));
    this.values = code.values.toSorted().map((name) => JSON.stringify(["helper", name]));
    // The digest has the source of the helpers that are called, but not of those that are passed as values.
    const isCalled = (name: string): boolean =>
      [template, ...code.templates].some(({ program }) => program.effects.calls.includes(name)) ||
      code.text.includes(`.${name}(`);
    const unseen = code.yieldsToCaller ? [...code.templates] : [];
    const sources = [
      ...[...code.functions].filter(([name, helper]) => rankOf(helper) > 0 || !isCalled(name)),
      ...unseen.map(({ name, source }) => [name, source.text]),
      ...inputSource.sourcesOf(code, caller),
    ];
    this.sources = sources.length > 0 ? sha256(fingerprintOf(sources, render.settings)) : "";
  }

  /** A block's text tells the sites of a template apart. A reload makes new finders, and so new sites. */
  static of(caller: Frame, templates: readonly Template[], block: string, read: () => FragmentCode): Site {
    let node = childOf(childOf(known, caller.finder), caller.render.helpers);
    for (const template of templates) node = childOf(node, template);
    for (const [each, site] of node.sites) if (each === block) return site;
    const site = new Site(read(), caller);
    node.sites.push([block, site]);
    return site;
  }

  /** What the scope adds to a key. It is empty for code that takes nothing from its scope. */
  scopeKey(caller: Frame): string {
    let key = this.sources;
    for (const input of this.values) key += input + digestOfInput(input, caller);
    return key;
  }
}
