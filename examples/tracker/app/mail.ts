import { randomUUID } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import type { FastifyReply } from "fastify";
import { createTransport } from "nodemailer";
import type { Issue } from "./db/issues.ts";

// This transport sends nothing. Give it the URL of an SMTP server to deliver the mail.
const transport = createTransport({ streamTransport: true });

export async function mailNewIssue(reply: FastifyReply, issue: Issue) {
  const { message } = await transport.sendMail({
    from: "tracker@example.com",
    to: "team@example.com",
    subject: `[${issue.project.name}] ${issue.title}`,
    html: await reply.renderToString("mail/new_issue", { issue }, { format: "html", layout: "mail" }),
    text: await reply.renderToString("mail/new_issue", { issue }, { format: "text", layout: false }),
  });
  await mkdir("data/mail", { recursive: true });
  await writeFile(`data/mail/${randomUUID()}.eml`, message);
}
