import { copyFileSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { EditorPage, exampleText, expect } from "./support/editor";
import { startServer } from "./support/serve";
import { expectSaved, hello, shown, store, stored, test, typeAt } from "./support/sharing";

test("an example is stored at its first edit, and listed on the home page", async ({ page, editor, request }) => {
  await editor.open("request-reply");
  await expect(page).toHaveURL(/examples/);
  await typeAt(editor, "Home", "# mine\n");
  await expect(page).toHaveURL(/\/e\/[\w-]{22}$/);
  await expectSaved(page);
  const link = page.url();
  expect(await stored(request, link)).toBe(`# mine\n${exampleText("request-reply")}`);
  await expect(editor.verdict).toHaveText("Realisable");

  await page.goto("/");
  await page.getByRole("region", { name: "Recent" }).getByRole("link").click();
  await expect(page).toHaveURL(link);
  await expect(editor.source).toContainText("# mine");
});

test("what is typed while the server is down outlasts a closed tab, and merges", async ({
  page,
  editor,
  context,
  request,
}) => {
  let server = await startServer();
  try {
    const { edit_url } = await store(request, hello, server.url);
    const elsewhere = new URL(edit_url).pathname;
    await page.goto(edit_url);
    await expect(editor.verdict).toHaveText("Realisable");
    await server.stop("SIGKILL");
    await expect(page.getByText("The server cannot be reached")).toBeVisible();
    await typeAt(editor, "End", "b -> c: B -> A: offline");
    await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
    // The tests' main server has the same database.
    await request.put(`${elsewhere}/source`, { data: `# meanwhile\n${hello}` });

    server = await startServer(new URL(server.url).host);
    await expectSaved(page);
    await expect(editor.diagram).toContainText("offline");
    expect(await shown(editor)).toBe(`# meanwhile\n${hello}b -> c: B -> A: offline`);

    await server.stop();
    await page.keyboard.type(" again");
    await page.close();
    await request.put(`${elsewhere}/source`, { data: `${hello}b -> c: B -> A: offline` });
    server = await startServer(new URL(server.url).host);
    const again = new EditorPage(await context.newPage());
    await again.page.goto(edit_url);
    await expect.poll(() => stored(request, edit_url)).toBe(`${hello}b -> c: B -> A: offline again`);
    await expect(again.diagram).toContainText("offline again");
  } finally {
    await server.stop();
  }
});

test("an edit whose answer was lost is not made twice after a reload", async ({ page, editor, request }) => {
  const { edit_url } = await store(request, hello);
  let deaf = false;
  await page.routeWebSocket(/socket/, (socket) => {
    socket.connectToServer().onMessage((message) => deaf || socket.send(message));
  });
  await page.goto(edit_url);
  await expect(editor.verdict).toHaveText("Realisable");
  deaf = true;
  await typeAt(editor, "End", "# once");
  await expect.poll(() => stored(request, edit_url)).toBe(`${hello}#`);
  await expect(page.getByText("Saving…")).toBeVisible();
  deaf = false;
  await page.reload();
  await expectSaved(page);
  expect(await stored(request, edit_url)).toBe(`${hello}# once`);
});

test("a lost database is shown, and the text is saved once it is back", async ({ page, editor, request }, info) => {
  const database = info.outputPath("data", "quadrille.db");
  const server = await startServer(undefined, "--database", database);
  try {
    const { edit_url } = await store(request, hello, server.url);
    await page.goto(edit_url);
    await expect(editor.verdict).toHaveText("Realisable");
    renameSync(database, `${database}.away`);
    await typeAt(editor, "End", "# kept");
    await expect(page.getByText("Not saved. The server cannot use its database.")).toBeVisible();
    await expect(editor.source).toContainText("# kept");
    renameSync(`${database}.away`, database);
    await expectSaved(page);
    expect(await stored(request, edit_url)).toBe(`${hello}# kept`);
  } finally {
    await server.stop();
  }
});

test("edits that no longer fit a restored backup can be saved as a copy", async ({ page, editor, request }, info) => {
  mkdirSync(info.outputDir, { recursive: true });
  const [database, backup] = [info.outputPath("quadrille.db"), info.outputPath("backup.db")];
  let server = await startServer(undefined, "--database", database);
  const { host } = new URL(server.url);
  try {
    const { edit_url } = await store(request, hello, server.url);
    await server.stop();
    copyFileSync(database, backup);
    server = await startServer(host, "--database", database);
    await page.goto(edit_url);
    await typeAt(editor, "End", "# after the backup");
    await expectSaved(page);
    await server.stop();
    await page.keyboard.type(", and unsaved");

    server = await startServer(host, "--database", backup);
    await editor.button("Save as a copy").click();
    await expect(page).not.toHaveURL(edit_url);
    expect(await stored(request, page.url())).toBe(`${hello}# after the backup, and unsaved`);
    expect(await stored(request, edit_url)).toBe(hello);
  } finally {
    await server.stop();
  }
});

test("edits made with the network off are kept for download when their link ends", async ({
  page,
  editor,
  context,
  request,
}) => {
  const { edit_url } = await store(request, hello);
  await page.goto(edit_url);
  await expect(editor.verdict).toHaveText("Realisable");
  await context.setOffline(true);
  await expect(page.getByText("The server cannot be reached")).toBeVisible();
  await typeAt(editor, "End", "# on the train\n# 😀");
  await expect(editor.verdict).toHaveText("Not checked");
  await expect(page.getByText("Checking…")).toHaveCount(0);
  await request.post(`${edit_url}/links/edit`);
  await context.setOffline(false);
  await expect(page.getByText("This link was replaced")).toBeVisible();
  await page.close();

  const home = await context.newPage();
  await home.goto("/");
  await expect(home.getByRole("link", { name: "Greeting" })).toHaveCount(1);
  const downloading = home.waitForEvent("download");
  await home.getByRole("link", { name: "Download" }).click();
  expect(readFileSync(await (await downloading).path(), "utf8")).toBe(`${hello}# on the train\n# 😀`);
});

test("a page past the server's limit is told which", async ({ page, editor, visit }) => {
  const server = await startServer(undefined, "--max-sockets", "1");
  try {
    const first = await visit(`${server.url}/examples/request-reply`);
    await expect(first.verdict).toHaveText("Realisable");
    await page.goto(first.page.url());
    await expect(page.getByText("at its limit of 1 open pages")).toBeVisible();
    await first.page.close();
    await expect(editor.verdict).toHaveText("Realisable");
  } finally {
    await server.stop();
  }
});
