import { compare, hash } from "bcryptjs";
import { eq } from "drizzle-orm";
import { db } from "./client.ts";
import { users } from "./schema.ts";

export type User = Omit<typeof users.$inferSelect, "passwordHash">;

export function findUser(id: number) {
  return db.query.users.findFirst({ where: eq(users.id, id), columns: { passwordHash: false } });
}

export async function createUser(name: string, email: string, password: string) {
  await db.insert(users).values({ name, email, passwordHash: await hash(password, 10) });
}

export async function authenticate(email: string, password: string): Promise<User | undefined> {
  const user = await db.query.users.findFirst({ where: eq(users.email, email) });
  return user && (await compare(password, user.passwordHash)) ? user : undefined;
}
