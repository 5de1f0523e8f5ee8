import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/editor";

test("the home page and the page for a wrong address", async ({ page }) => {
  for (const path of ["/", "/nowhere"]) {
    await page.goto(path);
    await expectAccessible(page);
  }
});

test("the editor, empty and with an error", async ({ page, editor }) => {
  await page.goto("/new");
  await expect(editor.button("Draw the first message")).toBeVisible();
  await expectAccessible(page);
  await editor.paste("a -> ");
  await expect(editor.verdict).toHaveText("1 error");
  await expectAccessible(page);
});

test("the editor with findings, projections and a run, wide and narrow", async ({ page, editor }) => {
  await editor.open("timeout-race");
  await editor.openProjections();
  await expect(editor.projections.getByText("states")).toHaveCount(2);
  await expectAccessible(page);
  await editor.showMe();
  await expectAccessible(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await expectAccessible(page);
});
