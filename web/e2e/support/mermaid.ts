import { join } from "node:path";
import type { Page } from "@playwright/test";
import { root } from "./serve";

declare const mermaid: {
  parse(text: string): Promise<unknown>;
  render(id: string, text: string): Promise<{ svg: string }>;
};

/** Has Mermaid itself parse and draw a diagram, which fails on bad syntax. Gives the lines of text that it drew. */
export async function drawMermaid(page: Page, diagram: string): Promise<string[]> {
  if (!(await page.evaluate(() => "mermaid" in window))) {
    await page.addScriptTag({ path: join(root, "node_modules/@mermaid-js/tiny/dist/mermaid.tiny.js") });
  }
  return page.evaluate(async (diagram) => {
    await mermaid.parse(diagram);
    document.body.replaceChildren();
    document.body.innerHTML = (await mermaid.render("drawn", diagram)).svg;
    return [...document.querySelectorAll("text, foreignObject")].map((line) => line.textContent ?? "");
  }, diagram);
}
