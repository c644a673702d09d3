import { mkdirSync } from "node:fs";
import { drizzle } from "drizzle-orm/libsql";
import { migrate } from "drizzle-orm/libsql/migrator";
import * as schema from "./schema.ts";

mkdirSync("data", { recursive: true });
export const db = drizzle("file:data/tracker.db", { schema, logger: process.env.LOG_LEVEL === "debug" });
await migrate(db, { migrationsFolder: "migrations" });

/** Returns the row, or throws the error that gives the 404 page. */
export function found<Row>(row: Row | undefined): Row {
  if (row === undefined) throw Object.assign(new Error("Not found"), { statusCode: 404 });
  return row;
}
