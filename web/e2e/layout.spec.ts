import { expect, test } from "./support/editor";

test("panes resize by pointer and by keyboard, and fold", async ({ page, editor }) => {
  await editor.open("order-saga");
  const width = async () => Math.round((await page.locator("#source").boundingBox())?.width ?? 0);
  const handle = page.getByRole("separator", { name: "Resize the text" });
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(500, 300);
  await page.mouse.up();
  expect(await width()).toBe(500);
  await handle.press("ArrowLeft");
  expect(await width()).toBeLessThan(500);

  await editor.openProjections();
  await expect(editor.projections).toBeVisible();
  for (const name of ["Show the text", "Show the findings", "Show the lower pane"]) await editor.button(name).click();
  for (const pane of [editor.source, editor.findings, editor.projections]) await expect(pane).toBeHidden();
  expect((await editor.diagram.boundingBox())?.width).toBe(1440);
});

test("on a phone every pane is within reach, and nothing scrolls sideways", async ({ page, editor }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const pageWidth = () => page.evaluate(() => document.body.scrollWidth);
  await page.goto("/");
  expect(await pageWidth()).toBe(360);
  await editor.open("timeout-race");
  await editor.showMe();
  await expect(editor.diagram).toBeInViewport();
  expect(await pageWidth()).toBe(360);
  await editor.button("Source").click();
  await expect(editor.source).toBeInViewport();
  await editor.button("Projections").click();
  await expect(editor.projections).toContainText("Client");
});
