import { readFileSync } from "node:fs";
import { exampleText, expect, test } from "./support/editor";
import { shown } from "./support/sharing";

test("an exported SVG is imported again, as the very same text", async ({ page, editor }) => {
  await editor.open("timeout-race");
  const download = page.waitForEvent("download");
  await editor.button("Export").click();
  await page.getByRole("menuitem", { name: "SVG picture" }).click();
  const buffer = readFileSync(await (await download).path());

  await page.goto("/");
  await editor.button("Import a diagram").click();
  await page.locator("input[type=file]").setInputFiles({ name: "race.svg", mimeType: "image/svg+xml", buffer });
  await expect(page.getByRole("textbox", { name: "Diagram to import" })).not.toHaveValue("");
  await editor.button("Import").click();
  await expect(editor.diagram.locator(".picture-state").first()).toBeAttached();
  await expect.poll(() => shown(editor)).toBe(exampleText("timeout-race"));
});
