import { z } from "zod";

export const LABELS = ["bug", "feature", "docs", "design"] as const;

const name = z.string().trim().min(1, "can't be blank").max(100, "is too long");

export const SessionForm = z.object({ email: z.string(), password: z.string() });

export const ProjectForm = z.object({ name, description: z.string() });

export const IssueForm = z.object({
  title: name,
  description: z.string(),
  dueOn: z.iso.date("is not a date").nullable(),
  closed: z.boolean(),
  labels: z.array(z.enum(LABELS)),
  steps: z.array(z.object({ text: name, done: z.boolean() })),
  file: z.file().max(1_000_000, "is larger than 1 MB").optional(),
});

export const TitleForm = IssueForm.pick({ title: true });

export const Search = z.object({
  q: z.string().catch(""),
  page: z.coerce.number().int().min(1).max(1e6).catch(1),
});

export type Label = (typeof LABELS)[number];
export type ProjectFields = z.output<typeof ProjectForm>;
export type IssueFields = z.output<typeof IssueForm>;
export type SearchFields = z.output<typeof Search>;
