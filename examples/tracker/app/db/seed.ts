import type { Label } from "../forms.ts";
import { db } from "./client.ts";
import { saveIssue } from "./issues.ts";
import { createProject } from "./projects.ts";
import { users } from "./schema.ts";
import { createUser } from "./users.ts";

const PROJECTS = [
  {
    name: "Website",
    description: "The public site, the blog and the docs.",
    parts: ["home page", "blog", "pricing page", "search page", "sign-up page"],
  },
  {
    name: "Mobile app",
    description: "The apps for phones and tablets.",
    parts: ["inbox", "settings screen"],
  },
  { name: "Billing", description: "Plans, invoices and payments.", parts: ["invoice list"] },
];

const TASKS: [string, Label[]][] = [
  ["Redesign the", ["design", "feature"]],
  ["Document the", ["docs"]],
  ["Translate the", ["feature"]],
  ["Fix the layout of the", ["bug", "design"]],
];

/** Fills an empty database with samples. */
export async function seed() {
  if (await db.$count(users)) return;
  await createUser("demo", "demo@example.com", "demo");
  for (const { parts, ...fields } of PROJECTS) {
    const { id: projectId } = await createProject(fields);
    const samples = parts.flatMap((part) =>
      TASKS.map(([task, labels]) => ({ title: `${task} ${part}`, labels })),
    );
    for (const [index, sample] of samples.entries()) {
      const closed = index % 3 === 1;
      await saveIssue(
        { projectId },
        {
          ...sample,
          closed,
          description: "Several customers have asked for this.\n\nIt should be ready for the next release.",
          dueOn: index % 2 ? new Date(Date.now() + index * 86_400_000).toISOString().slice(0, 10) : null,
          steps: [
            { text: "Agree on the scope", done: true },
            { text: "Make the change", done: closed },
          ],
        },
      );
    }
  }
}
