import dayjs from "dayjs";
import { asModel, dateOnly } from "fastify-action-view";
import { DateTime } from "luxon";
import mongoose from "mongoose";
import pg from "pg";
import nextTypes from "pg-types";
import { DataTypes, Sequelize } from "sequelize";
import { Temporal } from "temporal-polyfill";
import { describe, expect, onTestFinished, test } from "vitest";
import { print } from "../helpers/print.ts";
import { viewsOf } from "../support/project.ts";

const FACTS = '[domId(row), urlFor(row), /_method/.test(formWith({ model: row }, () => ""))].join(" ")';
const ID = "65e6d1f0a1b2c3d4e5f60718";
const ZONES = ["UTC", "America/Los_Angeles", "Asia/Kolkata", "Pacific/Kiritimati", "America/Sao_Paulo"];

// Neither library connects until it runs a query, and these tests run none.
const odm = new mongoose.Mongoose();
const schema = () =>
  new odm.Schema({ title: String, updatedAt: Date }, { autoCreate: false, autoIndex: false });
const [Post, Note] = [odm.model("Post", schema()), odm.model("Note", schema())];
const sequelize = new Sequelize({ dialect: "postgres" });
const Ticket = sequelize.define("ticket", { id: { type: DataTypes.UUID, primaryKey: true } });
const Country = sequelize.define("Country", { code: { type: DataTypes.STRING, primaryKey: true } });

test.each([
  ["a new Mongoose document", new Post(), "new_post /posts false"],
  ["a loaded one", Post.hydrate({ _id: ID }), `post_${ID} /posts/${ID} true`],
  ["a lean one", asModel("post", Post.hydrate({ _id: ID }).toObject()), `post_${ID} /posts/${ID} true`],
  ["a built Sequelize instance", Ticket.build({ id: "u" }), "new_ticket /tickets false"],
  ["a loaded one", Ticket.build({ id: "u" }, { isNewRecord: false }), "ticket_u /tickets/u true"],
  [
    "one with its own key",
    Country.build({ code: "no" }, { isNewRecord: false }),
    "country_no /countries/no true",
  ],
])("%s needs no setup", async (_name, row, facts) => {
  expect(await print(FACTS, { row })).toBe(facts);
});

test("documents of two models find their own partials, and do not share a fragment", async () => {
  const files = {
    "views/a.html.erb": "<%= cache(row, () => render(row)) %>",
    "views/posts/_post.html.erb": "post",
    "views/notes/_note.html.erb": "note",
  };
  const views = await viewsOf(files);
  const fields = { _id: ID, updatedAt: new Date(0) };
  expect(await views.render("a", { row: Post.hydrate(fields) })).toBe("post");
  expect(await views.render("a", { row: Note.hydrate(fields) })).toBe("note");
});

test("an ObjectId is its text in a URL", async () => {
  const id = new odm.Types.ObjectId(ID);
  expect(await print('urlFor({ id }, { as: "post", by: id })', { id })).toBe(`/posts/${ID}?by=${ID}`);
});

describe.each(ZONES)("in a process in %s", (zone) => {
  function enterZone() {
    const before = process.env.TZ;
    process.env.TZ = zone;
    onTestFinished(() => {
      if (before === undefined) delete process.env.TZ;
      else process.env.TZ = before;
    });
    expect(new Date(1e12).getTimezoneOffset() + DateTime.fromMillis(1e12, { zone }).offset).toBe(0);
  }

  test("every spelling of an instant is the same time", async () => {
    enterZone();
    const at = Date.UTC(2024, 2, 5, 23, 30);
    const times = [
      at,
      BigInt(at),
      DateTime.fromMillis(at, { zone: "Asia/Tokyo" }),
      dayjs(at),
      Temporal.Instant.fromEpochMilliseconds(at),
      Temporal.Instant.fromEpochMilliseconds(at).toZonedDateTimeISO(zone),
      Temporal.PlainDateTime.from("2024-03-06T00:30"),
      pg.types.getTypeParser(1184)("2024-03-05 23:30:00+00"),
      "2024-03-06 05:00:00.000123+05:30",
      "2024-03-06 00:23:28+00:53:28",
      "2024-03-05 23:30:00 UTC",
      "Tue, 05 Mar 2024 23:30:00 GMT",
      { toDate: () => new Date(at) },
    ];
    const shown = await print(
      'times.map((at) => l(at, { format: "%F %T" })).join()',
      { times },
      { timeZone: "Europe/Oslo" },
    );
    expect(shown.split(",")).toEqual(times.map(() => "2024-03-06 00:30:00"));
  });

  // São Paulo had no midnight on the second of these days.
  test.each(["2024-03-05", "2018-11-04", "1950-01-01"])("a DATE of %s stays that day", async (day) => {
    enterZone();
    const fromPg = pg.types.getTypeParser(1082)(day);
    expect(fromPg).toBeInstanceOf(Date);
    const days = [
      fromPg,
      nextTypes.getTypeParser(1082)(day),
      new Date(day),
      day,
      Temporal.PlainDate.from(day),
      dayjs(day),
      DateTime.fromISO(day, { zone: "Asia/Dubai" }),
    ];
    for (const timeZone of ZONES) {
      const shown = await print("days.map((day) => l(dateOnly(day))).join()", { days }, { timeZone });
      expect(shown.split(",")).toEqual(days.map(() => day));
      const field = await print(
        'fieldsFor("a", { fromPg }, (f) => f.dateField("fromPg"))',
        { fromPg },
        { timeZone },
      );
      expect(field).toContain(`value="${day}"`);
    }
  });
});

test("an invalid time, or one that is no midnight, is refused", async () => {
  for (const at of [DateTime.invalid("no"), dayjs("no")])
    await expect(print("l(at)", { at })).rejects.toThrow("l needs a Date");
  expect(() => dateOnly("2024-03-05T00:00:07Z")).toThrow("{ dateOnly: true }");
  expect(dateOnly(null)).toBeNull();
});
