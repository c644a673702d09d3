import { and, eq, getTableColumns } from "drizzle-orm";
import { asModel } from "fastify-action-view";
import type { ProjectFields } from "../forms.ts";
import { db, found } from "./client.ts";
import { issues, projects } from "./schema.ts";

export type Project = typeof projects.$inferSelect;

export async function listProjects() {
  const open = db.$count(issues, and(eq(issues.projectId, projects.id), eq(issues.closed, false)));
  // A row has no class, so `asModel` names it for `render`, forms and URLs.
  return asModel("project", await db.select({ ...getTableColumns(projects), open }).from(projects));
}

export async function findProject(id: number) {
  return asModel("project", found(await db.select().from(projects).where(eq(projects.id, id)).get()));
}

export async function createProject(fields: ProjectFields) {
  return asModel("project", await db.insert(projects).values(fields).returning().get());
}

export async function updateProject({ id }: Project, fields: ProjectFields) {
  await db.update(projects).set(fields).where(eq(projects.id, id));
}
