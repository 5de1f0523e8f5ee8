import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/editor";

test("the Repair button makes the paper's example realisable, in one undo step", async ({ page, editor }) => {
  await editor.open("paper-review");
  await expect(editor.verdict).toHaveText("Not realisable");
  await editor.button("Repair").first().click();

  const dialog = page.getByRole("dialog", { name: "Repair under p2p" });
  await expect(dialog.getByRole("radio", { name: "Add 2 messages Keeps the traces" })).toBeChecked();
  await expect(dialog).toContainText('PC now waits until Rev1 has sent "comment" or said that it will not.');
  await expect(dialog.getByRole("group", { name: "Preview" })).toContainText("no comment");
  await expectAccessible(page);

  await editor.button("Apply").click();
  await expect(editor.verdict).toHaveText("Realisable");
  await expect(editor.diagram).toContainText("no comment");

  await editor.source.click();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(editor.verdict).toHaveText("Not realisable");
  await expect(editor.diagram).not.toContainText("no comment");
});

test("a fix that changes the traces is marked, and changes only its lines", async ({ page, editor }) => {
  await editor.open("request-reply");
  await editor.paste("# kept\na -> b: A -> B: <b>x</b>\nb -> c: C -> D: y\n");
  await expect(editor.verdict).toHaveText("Only the order differs");
  await editor.button("Repair").first().click();

  await page.getByRole("radio", { name: 'Make "<b>x</b>" and "y" parallel Changes the traces' }).check();
  await expect(page.getByRole("dialog").locator("del")).toHaveCount(2);
  await editor.button("Apply").click();
  await expect(editor.verdict).toHaveText("Realisable");
  await expect(editor.source.locator(".cm-line")).toHaveText([
    "# kept",
    "par {",
    "  a -> c: A -> B: <b>x</b>",
    "  a -> c: C -> D: y",
    "}",
    "",
  ]);
});
