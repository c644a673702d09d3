import { Controller, parseForm } from "fastify-action-view";
import { authenticate } from "../db/users.ts";
import { SessionForm } from "../forms.ts";

export class SessionsController extends Controller {
  async create() {
    const { data } = await parseForm(SessionForm, this.params.session);
    const user = data && (await authenticate(data.email, data.password));
    if (!user) return this.render("new", { errors: { base: ["Wrong email or password."] } }, { status: 422 });
    this.request.session.regenerate();
    this.request.session.set("userId", user.id);
    this.redirectTo(this.rootPath(), { flash: { notice: `Welcome, ${user.name}.` } });
  }

  destroy() {
    this.request.session.regenerate();
    this.redirectTo(this.rootPath(), { flash: { notice: "You are signed out." } });
  }
}
