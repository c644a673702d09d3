/**
 * Listens on loopback for the parent process, and answers each of its messages with the memory and the time that it has used.
 *
 * @param {import("fastify").FastifyInstance} app
 * @param {(message: { data?: object }) => void} [onMessage]
 */
export async function serveParent(app, onMessage) {
  await app.listen({ port: 0, host: "127.0.0.1" });
  process.on("message", (message) => {
    onMessage?.(message);
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    process.send({
      rss: process.memoryUsage.rss() / 1e6,
      peak: maxRSS * 1024e-6,
      cpu: userCPUTime + systemCPUTime,
    });
  });
  process.on("disconnect", () => process.exit());
  process.send(app.server.address().port);
}
