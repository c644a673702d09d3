import { and, desc, eq, sql } from "drizzle-orm";
import { asModel } from "fastify-action-view";
import type { IssueFields, SearchFields } from "../forms.ts";
import { db, found } from "./client.ts";
import type { Project } from "./projects.ts";
import { attachments, issues, steps } from "./schema.ts";

const PER_PAGE = 8;

export type IssueRow = typeof issues.$inferSelect;
export type Issue = Awaited<ReturnType<typeof findIssue>>;
export type Results = Awaited<ReturnType<typeof searchIssues>>;

export async function findIssue(id: number) {
  const row = await db.query.issues.findFirst({
    where: eq(issues.id, id),
    with: { project: true, steps: { orderBy: steps.id }, attachments: { columns: { bytes: false } } },
  });
  const issue = asModel("issue", found(row));
  asModel("project", issue.project);
  return issue;
}

export async function findAttachment(id: number) {
  return found(await db.select().from(attachments).where(eq(attachments.id, id)).get());
}

export async function searchIssues(project: Project, { q, page }: SearchFields) {
  const where = and(eq(issues.projectId, project.id), sql`instr(lower(${issues.title}), lower(${q}))`);
  const offset = (page - 1) * PER_PAGE;
  const rows = await db.query.issues.findMany({ where, orderBy: desc(issues.id), limit: PER_PAGE, offset });
  return {
    issues: asModel("issue", rows),
    page,
    pages: Math.ceil((await db.$count(issues, where)) / PER_PAGE),
  };
}

export function countOpenIssues(project: Project) {
  return db.$count(issues, and(eq(issues.projectId, project.id), eq(issues.closed, false)));
}

/** Creates an issue, or updates the one that has this id. */
export async function saveIssue(key: { id?: number; projectId: number }, fields: IssueFields) {
  const { steps: rows, file, ...columns } = fields;
  const upload = file && { name: file.name, size: file.size, bytes: Buffer.from(await file.arrayBuffer()) };
  const id = await db.transaction(async (tx) => {
    const insert = tx.insert(issues).values({ ...key, ...columns });
    const { id: issueId } = await insert
      .onConflictDoUpdate({ target: issues.id, set: columns })
      .returning()
      .get();
    await tx.delete(steps).where(eq(steps.issueId, issueId));
    for (const row of rows) await tx.insert(steps).values({ ...row, issueId });
    if (upload) await tx.insert(attachments).values({ ...upload, issueId });
    return issueId;
  });
  return findIssue(id);
}

export async function renameIssue({ id }: IssueRow, title: string) {
  await db.update(issues).set({ title }).where(eq(issues.id, id));
}

export async function deleteIssue({ id }: IssueRow) {
  await db.delete(issues).where(eq(issues.id, id));
}
