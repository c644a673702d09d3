import { EventEmitter } from "node:events";
import { defineBuilder } from "fastify-action-view/tree";
import { expect, test } from "vitest";

class Item {
  constructor(name) {
    this.name = name;
  }
}
class Group extends Item {
  children = [];
  add(child) {
    this.children.push(child);
  }
}
class Shelf extends Group {}
class Book extends Item {}
class Novel extends Book {}

const b = defineBuilder({ Group, Shelf, Book, Novel, thing: Item });
const outline = ({ name, children }) => (children ? `${name}(${children.map(outline)})` : name);

test("builds live objects from arguments, properties and blocks", () => {
  const store = b.group("store", (self) => {
    b.shelf("s", { floor: 2 }, () => b.book(`in ${self.name}`));
    b.thing("t");
  });
  expect(outline(store)).toBe("store(s(in store),t)");
  expect(store.children[0]).toBeInstanceOf(Shelf);
  expect(store.children[0].floor).toBe(2);
});

test("gives a constructor the object that it asks for", () => {
  expect(b.thing({ a: 1 })).toEqual({ name: { a: 1 } });
  expect(b.thing({ a: 1 }, { b: 2 })).toEqual({ name: { a: 1 }, b: 2 });
});

test("joins by the nearest class of the parent, then of the child, in any order of declaration", () => {
  const pairs = [
    [Item, Novel],
    [Group, Item],
    [Group, Book],
    [Shelf, Item],
  ];
  for (const declared of [pairs, pairs.toReversed()]) {
    const used = [];
    const joined = declared.reduce(
      (builder, [Parent, Child]) =>
        builder.$join(Parent, Child, () => used.push(`${Parent.name}+${Child.name}`)),
      b,
    );
    for (const parent of ["shelf", "group", "thing"]) joined[parent]("p", () => joined.novel("n"));
    joined.group("p", () => joined.thing("t"));
    expect(used).toEqual(["Shelf+Item", "Group+Book", "Item+Novel", "Group+Item"]);
  }
});

test("joins by a named method, and leaves the builder that it came from as it was", () => {
  class Author extends Group {
    write(book) {
      this.wrote = book.name;
    }
  }
  const plain = b.$extend({ Author });
  const joined = plain.$join(Author, Book, "write");
  expect(joined.author("A", () => joined.novel("N"))).toMatchObject({ wrote: "N", children: [] });
  expect(outline(plain.author("A", () => plain.novel("N")))).toBe("A(N)");
  expect(b.author).toBeUndefined();
});

test("a child that cannot join is an error with its path, after which the builder still works", () => {
  expect(() => b.group("g", () => b.book("b", () => b.thing("t")))).toThrow(
    "Item cannot join Group > Book, which has no method add. Give it one, or say how with $join(Book, Item, method).",
  );
  expect(outline(b.group("g"))).toBe("g()");
});

test("has aliases, and takes the names and joins of another builder", () => {
  const other = defineBuilder({ book: Novel }).$join(Group, Novel, (group, novel) =>
    group.children.unshift(novel),
  );
  const both = b.$alias({ box: "group" }).$extend(other);
  const box = both.box("box", () => [b.thing("first"), both.book("second")]);
  expect(outline(box)).toBe("box(second,first)");
  expect(box.children[0]).toBeInstanceOf(Novel);
});

test("adopts an object that exists, and enters one without moving it", () => {
  const [shelf, elsewhere] = [new Shelf("s"), new Group("e")];
  const store = b.group("store", () => {
    b.$adopt(shelf, { name: "adopted" }, () => b.book("a"));
    b.$enter(elsewhere, () => b.book("b"));
  });
  b.$enter(shelf, () => b.book("c"));
  expect([store, elsewhere].map(outline)).toEqual(["store(adopted(a,c))", "e(b)"]);
});

test("what a constructor builds for itself does not join the block around it", () => {
  class Boxed extends Item {
    label = b.thing("label");
  }
  const more = b.$extend({ Boxed });
  expect(outline(more.group("g", () => more.boxed("boxed")))).toBe("g(boxed)");
});

test("onX listens to an EventEmitter or an EventTarget, and is a property elsewhere", () => {
  const heard = [];
  const ui = defineBuilder({ emitter: class extends EventEmitter {}, target: EventTarget, Item });
  const onValueChange = (event) => heard.push(event.type ?? event);
  ui.emitter({ onValueChange }).emit("valueChange", 5);
  ui.target({ onValueChange }).dispatchEvent(new Event("valueChange"));
  expect(heard).toEqual([5, "valueChange"]);
  expect(ui.item("i", { onValueChange }).onValueChange).toBe(onValueChange);
});

test.each([
  [() => b.group("g", async () => {}), "The block of Group is async"],
  [() => b.thing("t", JSON.parse('{"__proto__":{}}')), "__proto__ of Item cannot be set"],
  [() => b.$adopt(Object.freeze({}), { a: 1 }), "a of Object cannot be set"],
  [() => b.$adopt("text"), "needs an object"],
  [() => b.$enter({}), "must be a function"],
  [() => b.$alias({ a: "grup" }), 'Did you mean "group"?'],
  [() => b.$join(Group, "Book", "add"), "must be a class"],
  [() => b.$join(Group, Book), "needs the name of a method"],
  [() => defineBuilder([Group]), "classes by name"],
  [() => defineBuilder({ a: () => {} }), "a must be a class"],
  [() => defineBuilder({ Then: Item }), '"then" is taken'],
])("explains a mistake: %#", (act, message) => {
  expect(act).toThrow(message);
});
