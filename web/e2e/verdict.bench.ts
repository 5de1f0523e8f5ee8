import { expect, test } from "./support/editor";
import { spread } from "./support/figures";

const presses = 200;
const warmUp = 10;

// Each key press turns the paper's example into a text never seen before, so no cache helps. The clock runs from
// the key's own time stamp until the frame after the page has the verdict on that text.
test("from a key press to the new verdict", async ({ page, editor }) => {
  test.setTimeout(300_000);
  await editor.open("paper-review");
  await editor.source.getByText("abstract").click();
  await page.keyboard.press("End");
  const times = await editor.verdict.evaluateHandle((verdict) => {
    const times: number[] = [];
    let asked = false;
    let pressed: number | null = null;
    const press = (event: KeyboardEvent) => {
      if (event.key.length === 1) pressed = event.timeStamp;
    };
    addEventListener("keydown", press, { capture: true });
    new MutationObserver(() => {
      if (pressed !== null && verdict.ariaBusy === "true") asked = true;
      if (pressed === null || !asked || verdict.ariaBusy === "true") return;
      asked = false;
      const since = pressed;
      pressed = null;
      requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - since)));
    }).observe(verdict, { attributeFilter: ["aria-busy"] });
    return times;
  });

  for (let i = 0; i < warmUp + presses; i++) {
    // Every tenth letter is typed over the last ten, which keeps the label to a sensible length.
    const round = Math.floor(i / 10);
    if (i % 10 === 0 && i > 0) for (let j = 0; j < 10; j++) await page.keyboard.press("Shift+ArrowLeft");
    await page.keyboard.press(String.fromCharCode(97 + round));
    await page.waitForFunction(([times, count]) => times.length > count, [times, i] as const);
    await page.waitForTimeout(100);
  }

  await expect(editor.verdict).toHaveText("Not realisable");
  console.log(`from a key press to the verdict: ${spread((await times.jsonValue()).slice(warmUp))}`);
});
