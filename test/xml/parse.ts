import { createXml } from "fastify-action-view/xml";
import { SaxesParser } from "saxes";

/** What a function writes to a new builder. */
export function xmlOf(write, options = {}) {
  const xml = createXml(options);
  write(xml);
  return xml.$target();
}

/** Collects events as a tree of `{ name, attributes, children }`, with neighbouring texts joined. */
export function treeCollector() {
  const open = [{ children: [] }];
  return {
    root: () => open[0].children.find((child) => typeof child !== "string"),
    startTag(name, attributes) {
      const element = { name, attributes: Object.entries(attributes), children: [] };
      open.at(-1).children.push(element);
      open.push(element);
    },
    endTag: () => open.pop(),
    text(text) {
      const { children } = open.at(-1);
      if (typeof children.at(-1) === "string") children.push(children.pop() + text);
      else if (text !== "") children.push(text);
    },
  };
}

/** Reads a document with a real parser, which throws unless it is well-formed. */
export function parse(document) {
  const collector = treeCollector();
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => collector.startTag(name, attributes));
  parser.on("closetag", collector.endTag);
  parser.on("text", collector.text);
  parser.on("cdata", collector.text);
  parser.write(document).close();
  return collector.root();
}

export async function* slowly(items) {
  for (const item of items) yield await new Promise((resolve) => setImmediate(resolve, item));
}

/** A generator of numbers that tells how far it has got, and whether it was closed. */
export function counted(total) {
  const source = {
    taken: 0,
    closed: false,
    *[Symbol.iterator]() {
      try {
        while (source.taken < total) yield source.taken++;
      } finally {
        source.closed = true;
      }
    },
  };
  return source;
}

export async function turns(count) {
  for (let turn = 0; turn < count; turn++) await new Promise(setImmediate);
}
