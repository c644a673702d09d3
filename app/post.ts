import { z } from "zod";

/** What a form may set. */
export const PostFields = z.object({
  title: z.string().trim().min(1, "cannot be blank").max(120, "is too long"),
  body: z.string().trim().min(20, "needs at least 20 characters").max(20_000, "is too long"),
});

export type PostFields = z.infer<typeof PostFields>;

export class Post {
  id: number | undefined;
  title = "";
  body = "";
  publishedAt = new Date();
  updatedAt = this.publishedAt;

  get words(): number {
    return this.body.split(/\s+/).length;
  }
}
