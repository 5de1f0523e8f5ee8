import { expect, test } from "./support/editor";

test("selecting in the text selects in the canvas", async ({ editor }) => {
  await editor.open("request-reply");
  await editor.source.getByText("bye").click();
  await expect(editor.diagram.locator(".is-selected")).toContainText(["bye"]);
});

test("selecting in the canvas selects in the text", async ({ page, editor }) => {
  await editor.open("request-reply");
  await editor.diagram.getByText("reply", { exact: true }).click({ force: true });
  await editor.source.focus();
  await page.keyboard.press("ControlOrMeta+c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("asked -> idle: Server -> Client: reply");
});
