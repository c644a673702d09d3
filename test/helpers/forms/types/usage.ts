import {
  createViews,
  type FieldName,
  FormBuilder,
  type Markup,
  parseForm,
  type View,
} from "fastify-action-view";
import * as v from "valibot";
import { z } from "zod";

interface Post {
  id?: number;
  title: string;
  authorId: number | null;
  address?: { city: string };
  comments: { id: number; body: string }[];
}

class Author {
  id = 1;
  name = "Ann";
  greet(): string {
    return this.name;
  }
}

class RowBuilder<Model> extends FormBuilder<Model> {
  row(field: FieldName<Model>) {
    return this.view.tag.p([this.label(field), this.textField(field), this.errorMessageOn(field)]);
  }
}

declare const view: View;
declare const post: Post;
declare const maybe: Post | null | undefined;
declare const author: Author;
declare const countries: { name: string; cities: { id: number; name: string }[] }[];
const anything = JSON.parse("{}");

view.formWith({ model: post, scope: "post" }, (f) => {
  f.object.title satisfies string;
  f.textField("title", { required: true });
  f.label("title", (text) => text.toUpperCase());
  f.select("title", ["a"], { includeBlank: true }, { class: "wide" });
  f.collectionSelect("authorId", [author], "id", (each) => each.greet());
  f.groupedCollectionSelect("authorId", countries, "cities", "name", "id", "name");
  f.groupedCollectionSelect(
    "authorId",
    countries,
    (each) => each.cities,
    "name",
    "id",
    (city) => city.name,
  );
  f.collectionRadioButtons("authorId", [author], "id", "name", (b) => [b.radioButton(), b.object.name]);
  f.collectionCheckBoxes("authorId", [author], "id", "name", {}, (b) => b.label(() => b.checkBox()));
  f.errorMessageOn("base");
  // @ts-expect-error
  f.textField("titel");
  // @ts-expect-error
  f.label("titel");
  // @ts-expect-error
  f.dateSelect("titel");
  // @ts-expect-error
  f.collectionSelect("authorId", [author], "id", "nmae");
  f.fieldsFor("address", (a) => {
    a.textField("city");
    // @ts-expect-error
    a.textField("title");
  });
  f.fieldsFor("comments", (c) => {
    c.object.body satisfies string;
    // @ts-expect-error
    c.textField("city");
  });
  f.fieldsFor("author", author, { builder: RowBuilder }, (a) => {
    a.row("name");
    // @ts-expect-error
    a.row("title");
  });
  f satisfies FormBuilder<Post>;
});

view.formWith({ model: maybe }, (f) => {
  f.textField("title");
  // @ts-expect-error
  f.textField("titel");
});

view.formWith({ model: ["admin", post, author] }, (f) => {
  f.textField("name");
  // @ts-expect-error
  f.textField("title");
  // @ts-expect-error
  f.textField("greet");
});

view.formWith({ model: post, builder: RowBuilder }, (f) => {
  f.row("title");
  // @ts-expect-error
  f.row("titel");
});

view.formFor(author, (f) => {
  f.textField("name");
  // @ts-expect-error
  f.textField("nmae");
});

view.fieldsFor("authors", [author], (f) => {
  f.textField("name");
  // @ts-expect-error
  f.textField("length");
});

view.formWith<Post & { terms?: boolean }>({ model: post }, (f) => f.checkBox("terms"));
view.formWith({ url: "/search" }, (f) => f.searchField("q"));
view.formWith({ url: "/search", builder: RowBuilder }, (f) => f.row("q"));
view.formWith({ model: anything }, (f) => f.fieldsFor("a", (a) => [f.textField("b"), a.textField("c")]));
view.formWith({ model: {} }, (f) => f.textField("a"));
view.formWith({ model: {} as Record<string, unknown> }, (f) => f.textField("a"));
view.formFor(anything, (f) => f.textField("a"));
// @ts-expect-error
view.formWith({ url: "/", method: "fetch" });

view.tag.div("text", { class: "a" });
view.tag.div({ id: "a" }, () => "text");
view.tag.br() satisfies Markup;
view.tag("br") satisfies Markup;
view.tag.attributes({ disabled: true });
view.tag.turboFrame?.({ id: "a" });
// @ts-expect-error
view.tag.br("text");

view.linkTo("Post", post, { class: "a" });
view.linkTo(post, () => "text");
view.linkToIf(true, "Post", "/", (text) => text);
view.buttonTo("Delete", post, { method: "delete", class: "danger" });
view.contentTagFor("li", [author], (each) => each.greet());
view.divFor(author, { class: "a" }, (each) => each.greet());
view.textField("post", "title", { object: post });
view.label("post", "title");
view.select("post", "title", ["a"], { includeBlank: true, object: post });
view.dateSelect("post", "day", { startYear: 2000, object: post });
view.selectMonth(3, { useShortMonth: true });

await createViews({ formBuilder: RowBuilder });

view.formWith({ model: post, scope: "post", values: view.request?.query }, (f) => [
  f.rows("comments", { defaults: { body: "" } }, (row) => [row.textarea("body"), row.removeRowButton()]),
  f.addRowButton("comments"),
  f.fieldName("address", "city", { multiple: true }),
  // @ts-expect-error
  f.rows("comments", (row) => row.textField("title")),
]);

const { data, errors } = await parseForm(z.object({ title: z.string() }), view.params.post);
if (errors) view.formWith({ model: post, errors });
else data.title satisfies string;
(await parseForm(v.object({ size: v.number() }), {})).data?.size satisfies number | undefined;

export class NumberedBuilder<Model> extends FormBuilder<Model> {
  override id = "own";
}
