import { exampleText, expect, test } from "./support/editor";

test("projections come in three forms, and follow the text", async ({ editor }) => {
  await editor.open("paper-review");
  await editor.openProjections();
  const states = (peer: string) => editor.projections.getByLabel(`Projection of ${peer}`).locator(".picture-state");
  await expect(states("Author")).toHaveCount(5);
  await editor.button("epsilon").click();
  await expect(states("Author")).toHaveCount(16);
  await editor.button("minimal").click();
  await expect(states("PC")).toHaveCount(59);

  await editor.paste(exampleText("request-reply"));
  await expect(editor.projections.getByRole("heading")).toHaveText(["Client", "Server"]);
  await expect(states("Server")).toHaveCount(3);
});
