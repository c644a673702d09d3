import { describe, expect, onTestFinished, test, vi } from "vitest";
import { viewsOf } from "../../support/project.ts";
import { ERROR_HANDLERS, FILES, FORGETFUL_SEND, PLACES, plainWay, WAYS } from "./dimensions.ts";
import { runRow } from "./run-row.ts";

const byPlace = (cells, pick) => Object.fromEntries(cells.map((cell) => [cell.name, pick(cell)]));

/** The status, and the body if it is a page. The text of an error differs by design. */
const outcomeOf = ({ ending, body }) => (body.startsWith("<!DOCTYPE") ? `${ending} ${body}` : ending);

describe.each(Object.entries(ERROR_HANDLERS))("with the error handler: %s", (_kind, errorHandler) => {
  const controls = new Map();

  async function plainOutcomes(engine, streams = false) {
    if (!controls.has(streams))
      controls.set(streams, byPlace(await runRow(engine, plainWay(streams), errorHandler), outcomeOf));
    return controls.get(streams);
  }

  /**
   * If a page is ready at once and sending it fails, Fastify's implicit send for a handler that returns
   * nothing overtakes an async error handler. It does the same after `reply.send`.
   */
  async function forgetfulOutcomes(engine) {
    const places = Object.entries(PLACES).filter(
      ([name, { template }]) => /^onSend|^a bad header/.test(name) && !template,
    );
    return byPlace(await runRow(engine, FORGETFUL_SEND, errorHandler, Object.fromEntries(places)), outcomeOf);
  }

  describe.each(["production", "development"])("in %s", (env) => {
    test.each(Object.entries(WAYS))(
      "%s ends as reply.send does, shows no source and closes its sources",
      async (_name, way) => {
        vi.stubEnv("NODE_ENV", env);
        onTestFinished(() => vi.unstubAllEnvs());
        const engine = await viewsOf(FILES, { reload: env !== "production" });
        const [expected, cells] = await Promise.all([
          plainOutcomes(engine, way.streams),
          runRow(engine, way, errorHandler),
        ]);

        expect(expected).toMatchObject({ nowhere: "200 <!DOCTYPE html>page", "nowhere, on a 304": 304 });
        expect(byPlace(cells, outcomeOf)).toEqual({
          ...expected,
          ...(way.forgets && env === "production" && (await forgetfulOutcomes(engine))),
        });
        expect(cells.filter(({ ending }) => ending === "hangs")).toEqual([]);
        expect(cells.filter(({ body }) => /private note|\.erb|views/.test(body))).toEqual([]);
        await vi.waitFor(() => expect(cells.filter(({ open }) => open.size > 0)).toEqual([]), {
          timeout: 10_000,
          interval: 5,
        });
      },
    );
  });
});
