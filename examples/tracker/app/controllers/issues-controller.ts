import { parseForm } from "fastify-action-view";
import { deleteIssue, findIssue, saveIssue } from "../db/issues.ts";
import { findProject } from "../db/projects.ts";
import { IssueForm } from "../forms.ts";
import { mailNewIssue } from "../mail.ts";
import { ApplicationController } from "./application-controller.ts";

export class IssuesController extends ApplicationController {
  async show() {
    return { issue: await findIssue(this.id()) };
  }

  async new() {
    return { project: await findProject(this.id("projectId")) };
  }

  async create() {
    const project = await findProject(this.id("projectId"));
    const { data, errors } = await parseForm(IssueForm, this.params.issue);
    if (errors) return this.render("new", { project, errors }, { status: 422 });
    const issue = await saveIssue({ projectId: project.id }, data);
    await mailNewIssue(this.reply, issue);
    this.redirectTo(issue, { flash: { notice: "Issue created." } });
  }

  async edit() {
    return { issue: await findIssue(this.id()) };
  }

  async update() {
    const issue = await findIssue(this.id());
    const { data, errors } = await parseForm(IssueForm, this.params.issue);
    if (errors) return this.render("edit", { issue, errors }, { status: 422 });
    this.redirectTo(await saveIssue(issue, data), { flash: { notice: "Issue saved." } });
  }

  async destroy() {
    const issue = await findIssue(this.id());
    await deleteIssue(issue);
    this.redirectTo(issue.project, { flash: { notice: "Issue deleted." } });
  }
}
