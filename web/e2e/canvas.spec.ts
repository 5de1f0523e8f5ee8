import { type EditorPage, expect, test } from "./support/editor";

/** Where a state is on the screen. */
async function boxOf(editor: EditorPage, state: string) {
  const element = editor.diagram.getByRole("img", { name: new RegExp(`^State ${state}\\b`) });
  const box = await element.locator(".picture-body").boundingBox();
  if (!box) throw new Error(`${state} is not shown`);
  return { ...box, middleX: box.x + box.width / 2, middleY: box.y + box.height / 2 };
}

test("dragging pans without selecting, and Fit undoes it", async ({ page, editor }) => {
  await editor.open("request-reply");
  const before = await boxOf(editor, "idle");
  await page.mouse.move(before.middleX - 200, before.middleY);
  await page.mouse.down();
  await page.mouse.move(before.middleX - 120, before.middleY - 30, { steps: 4 });
  await page.mouse.up();
  const after = await boxOf(editor, "idle");
  expect(after.x).toBeCloseTo(before.x + 80, 0);
  expect(after.y).toBeCloseTo(before.y - 30, 0);
  await expect(editor.diagram.locator(".is-selected")).toHaveCount(0);
  await editor.diagram.getByRole("button", { name: "Fit to view" }).click();
  expect(await boxOf(editor, "idle")).toEqual(before);
});

test("the wheel with Ctrl zooms about the pointer, and keys zoom too", async ({ page, editor }) => {
  await editor.open("request-reply");
  const before = await boxOf(editor, "idle");
  await page.mouse.move(before.middleX, before.middleY);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(async () => (await boxOf(editor, "idle")).width).toBeCloseTo(before.width * 1.25, 0);
  expect((await boxOf(editor, "idle")).middleY).toBeCloseTo(before.middleY, 0);
  await editor.diagram.getByLabel("States and messages").press("-");
  expect((await boxOf(editor, "idle")).width).toBeCloseTo(before.width, 0);
});

test("two fingers pinch", async ({ page, editor }) => {
  await editor.open("request-reply");
  const before = await boxOf(editor, "idle");
  const session = await page.context().newCDPSession(page);
  const fingers = (apart: number) => [-1, 1].map((side) => ({ x: before.middleX + side * apart, y: before.middleY }));
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(50) });
  await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(100) });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect.poll(async () => (await boxOf(editor, "idle")).width).toBeCloseTo(before.width * 2, 0);
});

test("an edit updates shapes in place and keeps the user's view", async ({ editor }) => {
  const text = "a -> b: A -> B: first\nposition a: 0, 0\nposition b: 0, 120\n";
  await editor.open("request-reply");
  await editor.paste(text);
  await expect(editor.diagram.getByText("first")).toBeVisible();
  await editor.diagram.getByRole("button", { name: "Zoom out" }).click();
  const before = await boxOf(editor, "a");
  const shape = await editor.diagram.getByRole("img", { name: "State a" }).elementHandle();
  await editor.paste(`${text}b -> c: B -> A: second\n`);
  await expect(editor.diagram.getByText("second")).toBeVisible();
  expect(await boxOf(editor, "a")).toEqual(before);
  expect(await shape?.evaluate((element) => element.isConnected)).toBe(true);
  await expect(editor.diagram.getByRole("img", { name: "State b", exact: true })).toBeAttached();
});

test("labels are as wide in the browser as the layout took them to be", async ({ page, editor }) => {
  await editor.open("order-saga");
  await page.evaluate(() => document.fonts.load('12px "Quadrille Picture"'));
  const slack = await editor.diagram.locator(".picture-edge:has(text)").evaluateAll((edges) =>
    edges.map((edge) => {
      const widths = [...edge.querySelectorAll("text")].map((line) => line.getComputedTextLength());
      return Number(edge.querySelector(".picture-plate")?.getAttribute("width")) - 6 - Math.max(...widths);
    }),
  );
  expect(slack.length).toBeGreaterThan(5);
  expect(slack.filter((pixels) => Math.abs(pixels) > 1.5)).toEqual([]);
});
