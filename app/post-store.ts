import { Post, type PostFields } from "./post.ts";

/** Stands in for a database. It forgets everything when the server stops. */
export class PostStore {
  private readonly posts = new Map<string, Post>();
  private lastId = 0;

  constructor(samples: readonly (PostFields & { publishedAt: Date })[]) {
    for (const { publishedAt, ...fields } of samples) {
      Object.assign(this.create(fields), { publishedAt, updatedAt: publishedAt });
    }
  }

  /** The newest first. */
  all(): Post[] {
    return [...this.posts.values()].reverse();
  }

  find(id: string): Post | undefined {
    return this.posts.get(id);
  }

  create(fields: PostFields): Post {
    const post = Object.assign(new Post(), fields, { id: ++this.lastId });
    this.posts.set(String(post.id), post);
    return post;
  }

  update(post: Post, fields: PostFields): Post {
    return Object.assign(post, fields, { updatedAt: new Date() });
  }

  remove(post: Post): void {
    this.posts.delete(String(post.id));
  }
}
