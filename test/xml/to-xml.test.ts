import { createXml, raw, toXml } from "fastify-action-view/xml";
import { expect, test } from "vitest";

const short = (value, options, block) => toXml(value, { skipInstruct: true, indent: 0, ...options }, block);
const bare = (value, options, block) => short(value, { skipTypes: true, ...options }, block);

class LineItem {
  id = 1;
  secret = "s";
  #parts = [{ id: 2, name: "bolt", maker: { id: 3, name: "Acme" } }];
  get parts() {
    return this.#parts;
  }
  total() {
    return 9.5;
  }
}

test.each([
  [
    [1, 2n],
    '<integers type="array"><integer type="integer">1</integer><integer type="integer">2</integer></integers>',
  ],
  [["a", null], '<objects type="array"><object>a</object><object nil="true"/></objects>'],
  [[], '<objects type="array"/>'],
  [new Set(["a"]), '<strings type="array"><string>a</string></strings>'],
  [new Map([["aB", 1e21]]), '<hash><a-b type="float">1e+21</a-b></hash>'],
  [{ file: Buffer.from("hi") }, '<hash><file type="binary" encoding="base64">aGk=</file></hash>'],
  [{ at: new Date(1500) }, '<hash><at type="dateTime">1970-01-01T00:00:01.500Z</at></hash>'],
  [
    { url: new URL("https://a.example/?b&c"), x: raw("<y/>") },
    "<hash><url>https://a.example/?b&amp;c</url><x><y/></x></hash>",
  ],
  [{ gone: undefined, run() {}, empty: "" }, "<hash><empty></empty></hash>"],
  [
    JSON.parse('{"__proto__":"a","toXml":"b","then":"c"}'),
    "<hash><__proto__>a</__proto__><to-xml>b</to-xml><then>c</then></hash>",
  ],
])("writes %o", (value, expected) => {
  expect(short(value)).toBe(expected);
});

test("names a record and a list of records by their class", () => {
  expect(bare([new LineItem()], { only: "id" })).toBe(
    "<line-items><line-item><id>1</id></line-item></line-items>",
  );
  expect(bare([1], { root: "all", children: "n" })).toBe("<all><n>1</n></all>");
  expect(bare({ salesPeople: ["A"], userIDs: [] })).toContain("<sales-people><sales-person>A");
});

test.each([
  [{}, "first-name last-name user-id URL _a-b_ two-words"],
  [{ camelize: true }, "FirstName LastName UserID URL _aB_ TwoWords"],
  [{ camelize: "lower" }, "firstName lastName userID uRL _aB_ twoWords"],
])("spells names with %j", (options, names) => {
  const written = bare({ firstName: 1, last_name: 1, userID: 1, URL: 1, _a_b_: 1, "two words": 1 }, options);
  expect([...written.matchAll(/<([^/>]+)>1/g)].map(([, name]) => name).join(" ")).toBe(names);
});

test("selects with except, methods and nested includes", () => {
  const include = { parts: { only: "name", include: { maker: { except: ["id"] } } } };
  expect(bare(new LineItem(), { except: "secret", methods: "total", include })).toBe(
    "<line-item><id>1</id><total>9.5</total><parts><part><name>bolt</name><maker><name>Acme</name></maker></part></parts></line-item>",
  );
});

test("except reaches nested objects, unless they are included", () => {
  const value = { id: 1, a: [{ id: 2, n: 3 }], b: { id: 4 }, c: null };
  expect(bare(value, { except: "id", include: ["b", "c", "d"] })).toBe(
    "<hash><a><a><n>3</n></a></a><b><id>4</id></b></hash>",
  );
});

test("keeps to the fields that toJSON gives", () => {
  const user = { name: "A", password: "p", toJSON: () => ({ name: "A" }) };
  expect(bare({ user })).toBe("<hash><user><name>A</name></user></hash>");
});

test("runs procs for each record, and the block once at the end", () => {
  const procs = [(xml, { n }) => xml.double(n * 2)];
  expect(bare([{ n: 1 }, { n: 2 }], { procs, only: [] }, (xml) => xml.count(2))).toBe(
    "<objects><object><double>2</double></object><object><double>4</double></object><count>2</count></objects>",
  );
});

test("lets an object write itself, hand itself back, or give a document", () => {
  class Account extends LineItem {
    toXml(options) {
      return toXml(this, { ...options, only: "id" });
    }
  }
  const price = { toXml: ({ builder, root }) => builder.$tag(root, 5, { currency: "EUR" }) };
  const note = { toXml: () => toXml("n", { root: "memo", indent: 0 }) };
  expect(bare({ mainAccount: new Account(), price, note })).toBe(
    '<hash><main-account><id>1</id></main-account><price currency="EUR">5</price><memo>n</memo></hash>',
  );
  expect(new Account().toXml({})).toBe(toXml(new Account()));
});

test("writes into a builder, at its indentation", () => {
  const xml = createXml({ indent: 1 });
  xml.reply(() => toXml({ a: "b" }, { builder: xml, root: "data" }));
  expect(xml.$target()).toBe("<reply>\n <data>\n  <a>b</a>\n </data>\n</reply>\n");
});

test("writes an object twice, but refuses a cycle and says where", () => {
  const post = { comments: [] };
  expect(bare({ a: post, b: post })).toBe("<hash><a><comments/></a><b><comments/></b></hash>");
  post.comments.push({ post });
  expect(() => toXml(post)).toThrow('cycle at "hash/comments/comment/post"');
  expect(bare(post, { except: "post" })).toBe("<hash><comments><comment></comment></comments></hash>");
});

test.each([
  [{ sales: { 2024: 1 } }, {}, 'the key "2024", at "hash/sales/2024"'],
  [JSON.parse("[".repeat(3000) + "]".repeat(3000)), {}, "nested over 250 deep"],
  [{ a: Promise.resolve() }, {}, 'cannot wait for "hash/a"'],
  [{ a: new Date(Number.NaN) }, {}, 'invalid Date at "hash/a"'],
  [new LineItem(), { methods: "totl" }, 'Did you mean "total"?'],
  [new LineItem(), { include: "prts" }, 'Did you mean "parts"?'],
  [{}, { skip_types: true }, 'Did you mean "skipTypes"?'],
  [{}, { include: { a: { root: "b" } } }, 'include of "a" has no option "root"'],
  [{}, { only: 1 }, "a name or an array of names"],
  [{}, { procs: [async () => {}] }, "cannot be async"],
  [{}, { builder: {} }, "must be an XML builder"],
])("explains a mistake: %#", (value, options, message) => {
  expect(() => toXml(value, options)).toThrow(message);
});
