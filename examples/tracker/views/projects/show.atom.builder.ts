import type { View, XmlBuilder } from "fastify-action-view";
import type { Results } from "../../app/db/issues.ts";
import type { Project } from "../../app/db/projects.ts";

export default async function (
  xml: XmlBuilder,
  { project, results }: { project: Project; results: Promise<Results> },
  view: View,
) {
  const { issues } = await results;
  const feed = {
    title: `${project.name} issues`,
    link: view.projectUrl(project),
    self: view.projectUrl(project, { format: "atom" }),
    updated: new Date(Math.max(0, ...issues.map((issue) => issue.updatedAt.getTime()))),
    author: "Tracker",
  };
  view.atomFeed(xml, feed, issues, (issue) => ({
    title: issue.title,
    link: view.issueUrl(issue),
    updated: issue.updatedAt,
    categories: issue.labels,
    content: view.simpleFormat(view.h(issue.description)),
  }));
}
