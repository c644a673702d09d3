import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, run } from "../../support/built-package.ts";
import { install } from "../cli/installed.ts";
import { APP, cli, PAGE } from "./app.ts";

const SET_UP = /```lua\n([\s\S]*?)```/.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"))[1];

const SESSION = `
dofile("action-view.lua")
vim.cmd("edit ${PAGE}")
local line = "😀 <%= post.titel %>"
vim.api.nvim_buf_set_lines(0, -1, -1, true, { line })
vim.wait(120000, function() return #vim.diagnostic.get(0) > 0 end)
local function ask(method, row, column)
  vim.api.nvim_win_set_cursor(0, { row, column })
  local _, answer = next(vim.lsp.buf_request_sync(0, method, vim.lsp.util.make_position_params(), 60000))
  return answer.result
end
local problem = vim.diagnostic.get(0)[1]
io.stdout:write(vim.fn.json_encode({
  message = problem.message,
  underlined = line:sub(problem.col + 1, problem.end_col),
  labels = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion", 4, problem.col).items),
  definition = ask("textDocument/definition", 3, 13)[1].uri,
}))
`;

test("Neovim, set up as the docs say, shows errors, completes, and goes to a partial", async () => {
  const { dir } = install({ ...APP, "action-view.lua": SET_UP, "session.lua": SESSION });
  const script = `#!/bin/sh\nexec "${process.execPath}" "${cli()}" "$@"\n`;
  mkdirSync(join(dir, "node_modules/.bin"));
  writeFileSync(join(dir, "node_modules/.bin/action-view"), script, { mode: 0o755 });
  const home = { XDG_CACHE_HOME: join(dir, ".cache"), XDG_STATE_HOME: join(dir, ".state") };
  const output = await run(
    dir,
    "nvim",
    ["--headless", "--clean", "-n", "-c", "luafile session.lua", "-c", "qall!"],
    home,
  );
  expect(JSON.parse(output)).toEqual({
    message: expect.stringContaining("Did you mean 'title'?"),
    underlined: "titel",
    labels: expect.arrayContaining(["id", "tags", "title"]),
    definition: expect.stringMatching(/views\/posts\/_card\.html\.erb$/),
  });
});
