import { Controller } from "fastify-action-view";

export class ApplicationController extends Controller {
  /** Reads an id from the path. Anything else gives 0, which no row has. */
  protected id(name = "id") {
    const id = Number(this.params[name]);
    return Number.isSafeInteger(id) ? id : 0;
  }
}
