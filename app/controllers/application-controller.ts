import { Controller } from "fastify-action-view";
import type { PostStore } from "../post-store.ts";

export class ApplicationController extends Controller {
  protected get posts(): PostStore {
    return this.request.server.posts;
  }
}
