import { relations } from "drizzle-orm";
import { blob, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Label } from "../forms.ts";

const id = () => integer().primaryKey({ autoIncrement: true });
const issueId = () =>
  integer()
    .notNull()
    .references(() => issues.id, { onDelete: "cascade" });

export const users = sqliteTable("users", {
  id: id(),
  name: text().notNull(),
  email: text().notNull().unique(),
  passwordHash: text().notNull(),
});

export const projects = sqliteTable("projects", {
  id: id(),
  name: text().notNull(),
  description: text().notNull(),
});

export const issues = sqliteTable("issues", {
  id: id(),
  projectId: integer()
    .notNull()
    .references(() => projects.id),
  title: text().notNull(),
  description: text().notNull(),
  dueOn: text(),
  closed: integer({ mode: "boolean" }).notNull(),
  labels: text({ mode: "json" }).$type<Label[]>().notNull(),
  updatedAt: integer({ mode: "timestamp_ms" })
    .notNull()
    .$onUpdate(() => new Date()),
});

export const steps = sqliteTable("steps", {
  id: id(),
  issueId: issueId(),
  text: text().notNull(),
  done: integer({ mode: "boolean" }).notNull(),
});

export const attachments = sqliteTable("attachments", {
  id: id(),
  issueId: issueId(),
  name: text().notNull(),
  size: integer().notNull(),
  bytes: blob({ mode: "buffer" }).notNull(),
});

export const issueRelations = relations(issues, ({ one, many }) => ({
  project: one(projects, { fields: [issues.projectId], references: [projects.id] }),
  steps: many(steps),
  attachments: many(attachments),
}));

export const stepRelations = relations(steps, ({ one }) => ({
  issue: one(issues, { fields: [steps.issueId], references: [issues.id] }),
}));

export const attachmentRelations = relations(attachments, ({ one }) => ({
  issue: one(issues, { fields: [attachments.issueId], references: [issues.id] }),
}));
