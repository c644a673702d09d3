import { Post, PostFields } from "../post.ts";
import { ApplicationController } from "./application-controller.ts";

export class PostsController extends ApplicationController {
  declare readonly params: { id: string; post?: unknown };

  index() {
    const posts = this.posts.all();
    this.freshWhen({ etag: posts });
    return { posts };
  }

  show() {
    return this.withPost((post) => ({ post, others: this.posts.all().filter((other) => other !== post) }));
  }

  new() {
    return { post: new Post() };
  }

  edit() {
    return this.withPost((post) => ({ post }));
  }

  create() {
    const { data, error } = PostFields.safeParse(this.params.post);
    if (error) return this.render("new", { post: new Post(), error }, { status: 422 });
    return this.redirectTo(this.posts.create(data));
  }

  update() {
    return this.withPost((post) => {
      const { data, error } = PostFields.safeParse(this.params.post);
      if (error) return this.render("edit", { post, error }, { status: 422 });
      return this.redirectTo(this.posts.update(post, data));
    });
  }

  destroy() {
    return this.withPost((post) => {
      this.posts.remove(post);
      return this.redirectTo(this.rootPath());
    });
  }

  private withPost<Result>(action: (post: Post) => Result) {
    const post = this.posts.find(this.params.id);
    return post ? action(post) : this.render("pages/not_found", {}, { status: "notFound" });
  }
}
