import { exampleText, expect, test } from "./support/editor";
import { startServer } from "./support/serve";

test("the page says when the server is gone, and catches up when it is back", async ({ page, editor }) => {
  let server = await startServer();
  try {
    await page.goto(`${server.url}/examples/order-saga`);
    await expect(editor.verdict).toHaveText("Realisable");
    await server.stop();
    await expect(page.getByText("The server cannot be reached")).toBeVisible();
    await editor.paste(exampleText("timeout-race"));
    await expect(editor.verdict).toHaveText("Not checked");

    server = await startServer(new URL(server.url).host);
    await expect(editor.verdict).toHaveText("Not realisable");
    await expect(page.getByText("The server cannot be reached")).toBeHidden();
  } finally {
    await server.stop();
  }
});
