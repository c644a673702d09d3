import type { FastifyInstance } from "fastify";
import { requireUser } from "./auth.ts";
import { AttachmentsController } from "./controllers/attachments-controller.ts";
import { IssuesController } from "./controllers/issues-controller.ts";
import { ProjectsController } from "./controllers/projects-controller.ts";
import { SessionsController } from "./controllers/sessions-controller.ts";
import { TitlesController } from "./controllers/titles-controller.ts";

export function routes(app: FastifyInstance) {
  // Anyone may read. A change needs a user, and the token of a form.
  const form = { onRequest: requireUser };
  const token = { preHandler: app.csrfProtection };
  const change = { ...form, ...token };
  const actions = { new: form, create: change, edit: form, update: change, destroy: change };

  app.get("/", ProjectsController.action("index", { as: "root" }));
  app.resource("session", SessionsController, { actions: { create: token, destroy: token } });
  app.resources("attachments", AttachmentsController);
  app.resources("projects", ProjectsController, { actions }, (projects) => {
    projects.resources("issues", IssuesController, { actions, shallow: true }, (issues) => {
      issues.resource("title", TitlesController, { actions });
    });
  });
}
