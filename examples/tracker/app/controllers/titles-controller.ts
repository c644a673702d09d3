import { parseForm } from "fastify-action-view";
import { findIssue, renameIssue } from "../db/issues.ts";
import { TitleForm } from "../forms.ts";
import { ApplicationController } from "./application-controller.ts";

/** Edits an issue's title in place. These are ordinary pages, of which Turbo asks for one frame. */
export class TitlesController extends ApplicationController {
  async edit() {
    return { issue: await findIssue(this.id("issueId")) };
  }

  async update() {
    const issue = await findIssue(this.id("issueId"));
    const { data, errors } = await parseForm(TitleForm, this.params.issue);
    if (errors) return this.render("edit", { issue, errors }, { status: 422 });
    await renameIssue(issue, data.title);
    this.redirectTo(issue);
  }
}
