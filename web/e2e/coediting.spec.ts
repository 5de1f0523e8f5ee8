import type { WebSocketRoute } from "@playwright/test";
import { expect } from "./support/editor";
import { expectSaved, hello, shown, store, stored, test, typeAt } from "./support/sharing";

test("editors see each other's text and selections, undo only their own, and a viewer follows", async ({
  request,
  visit,
}) => {
  const { edit_url, view_url } = await store(request, hello);
  const [ada, bob, viewer] = [await visit(edit_url), await visit(edit_url), await visit(view_url)];
  await Promise.all([typeAt(ada, "Home", "# first 😀\n"), typeAt(bob, "End", "b -> c: B -> A: reply")]);
  await expect(viewer.diagram).toContainText("reply");
  for (const editor of [ada, bob, viewer]) {
    await expect.poll(() => shown(editor)).toBe(`# first 😀\n${hello}b -> c: B -> A: reply`);
  }

  await bob.button("Share").click();
  await bob.page.getByLabel("Editors see you as").fill("Bob");
  await bob.page.keyboard.press("Escape");
  await bob.source.focus();
  for (let i = 0; i < 5; i++) await bob.page.keyboard.press("Shift+ArrowLeft");
  await expect(ada.source.locator(".person-selection")).toHaveText("reply");
  await expect(ada.source.locator(".person-caret")).toHaveAttribute("data-name", "Bob");
  await expect(ada.page.getByRole("list", { name: "Also editing" }).getByLabel("Bob")).toBeVisible();

  for (let i = 0; i < 12; i++) await ada.page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => stored(request, view_url)).toBe(`${hello}b -> c: B -> A: reply`);
  await bob.page.close();
  await expect(ada.source.locator(".person-caret")).toHaveCount(0);
});

test("three browsers converge through random edits, emoji and dropped connections", async ({ request, visit }) => {
  const { edit_url, view_url } = await store(request, "# ");
  const marks = ["😀😁😂🤣😃😄😅😆😉😊", "🐶🐱🐭🐹🐰🦊🐻🐼🐨🐯", "🍏🍎🍐🍊🍋🍌🍉🍇🍓🍒"];
  const editors = await Promise.all(
    marks.map(async (own, seed) => {
      const editor = await visit("about:blank");
      const { page } = editor;
      let line: WebSocketRoute | undefined;
      await page.routeWebSocket(/socket/, (socket) => {
        socket.connectToServer();
        line = socket;
      });
      await page.goto(edit_url);
      await editor.source.focus();
      let state = seed + 1;
      const random = (n: number): number => {
        state = (state * 48271) % 2147483647;
        return state % n;
      };
      for (const mark of own) {
        const [edge, arrow] = random(2) ? ["Home", "ArrowRight"] : ["End", "ArrowLeft"];
        await page.keyboard.press(`ControlOrMeta+${edge}`);
        for (let steps = random(4); steps > 0; steps--) await page.keyboard.press(arrow);
        await page.keyboard.insertText(mark);
        if (random(3) === 0) await line?.close();
      }
      await expectSaved(page);
      return editor;
    }),
  );
  const text = await stored(request, view_url);
  expect([...text].sort()).toEqual([...`# ${marks.join("")}`].sort());
  for (const editor of editors) await expect.poll(() => shown(editor)).toBe(text);
});
