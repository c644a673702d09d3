import { lazy, parseForm } from "fastify-action-view";
import { countOpenIssues, searchIssues } from "../db/issues.ts";
import { createProject, findProject, listProjects, updateProject } from "../db/projects.ts";
import { ProjectForm, Search } from "../forms.ts";
import { ApplicationController } from "./application-controller.ts";

export class ProjectsController extends ApplicationController {
  async index() {
    return { projects: await listProjects() };
  }

  async show() {
    const project = await findProject(this.id());
    const search = Search.parse(this.params);
    // The live search asks for the results alone, so the open issues are not counted for it.
    const results = lazy(() => searchIssues(project, search));
    const open = lazy(() => countOpenIssues(project));
    return { project, search, results, open };
  }

  async create() {
    const { data, errors } = await parseForm(ProjectForm, this.params.project);
    if (errors) return this.render("new", { errors }, { status: 422 });
    this.redirectTo(await createProject(data), { flash: { notice: "Project created." } });
  }

  async edit() {
    return { project: await findProject(this.id()) };
  }

  async update() {
    const project = await findProject(this.id());
    const { data, errors } = await parseForm(ProjectForm, this.params.project);
    if (errors) return this.render("edit", { project, errors }, { status: 422 });
    await updateProject(project, data);
    this.redirectTo(project, { flash: { notice: "Project saved." } });
  }
}
