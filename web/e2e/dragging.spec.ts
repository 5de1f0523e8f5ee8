import { beside, Drawing, pointOf, test } from "./support/drawing";
import { exampleText, expect } from "./support/editor";
import { expectSaved, type Links, stored } from "./support/sharing";

const placed = "a -> b: A -> B: x\nposition a: 100, 0\nposition b: 100, 200\n";
const xOfA = (text: string) => [...text.matchAll(/^position a: (.*?), /gm)].map(([, x]) => Number(x));

test("two browsers drag one state at once", async ({ drawing, page, visit, request }) => {
  await drawing.open(placed);
  const hands = [drawing, new Drawing(await visit(page.url()))];
  for (const [i, hand] of hands.entries()) {
    await expect(hand.state("a")).toBeVisible();
    await hand.carry(hand.state("a"), beside(await pointOf(hand.state("a")), 100 * (i + 1), 0));
  }
  await Promise.all(hands.map((hand) => hand.page.mouse.up()));
  for (const hand of hands) {
    await hand.settled();
    await expectSaved(hand.page);
  }
  const text = await stored(request, page.url());
  for (const hand of hands) await expect.poll(() => hand.text()).toBe(text);
  const [x = 0, ...others] = xOfA(text);
  expect(x).toBeGreaterThan(100);
  expect(x).toBeLessThan(400);
  expect(others).toEqual([]);
});

test("a drag that arrives late is merged, and the state is where one of the two put it", async ({
  drawing,
  page,
  visit,
  request,
}) => {
  const held: (() => void)[] = [];
  let holding = true;
  await page.routeWebSocket(/socket/, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((message) => {
      if (holding && JSON.parse(String(message)).type === "push") held.push(() => server.send(message));
      else server.send(message);
    });
  });
  await drawing.open(placed);
  const other = new Drawing(await visit(page.url()));
  await expect(other.state("a")).toBeVisible();
  await drawing.carry(drawing.state("a"), beside(await pointOf(drawing.state("a")), 100, 0));
  await page.mouse.up();
  await expect.poll(() => held.length).toBe(1);
  const late = xOfA(await drawing.text());
  await other.drag(other.state("a"), beside(await pointOf(other.state("a")), 200, 0));
  await expect.poll(async () => xOfA(await stored(request, page.url()))).not.toEqual([100]);
  const early = xOfA(await stored(request, page.url()));

  holding = false;
  for (const send of held) send();
  await expectSaved(page);
  const text = await stored(request, page.url());
  expect(xOfA(text).sort()).toEqual([...early, ...late].sort());
  await expect.poll(() => other.text()).toBe(text);
  await expect(other.editor.verdict).toHaveText("Realisable");

  // The next drag leaves one line again.
  await other.drag(other.state("a"), beside(await pointOf(other.state("a")), -60, 0));
  await expect.poll(async () => xOfA(await other.text())).toHaveLength(1);
});

test("a viewer keeps the picture and the verdict while an edge has no message", async ({
  drawing,
  page,
  visit,
  request,
}) => {
  await drawing.open(exampleText("order-saga"));
  await expect(drawing.editor.verdict).toHaveText("Realisable");
  const links: Links = await (await request.get(`${page.url()}/links`)).json();
  const viewer = await visit(links.view_url);
  const states = viewer.diagram.locator(".picture-state");
  const places = () =>
    states.locator(".picture-body").evaluateAll((bodies) =>
      bodies.map((body) => {
        const [own, first] = [body.getBoundingClientRect(), (bodies[0] ?? body).getBoundingClientRect()];
        return [(own.x - first.x) / first.height, (own.y - first.y) / first.height];
      }),
    );
  await expect(viewer.verdict).toHaveText("Realisable");
  await expect(states).toHaveCount(11);
  const before = await places();

  await drawing.dragOut("shipping", drawing.state("releasing"));
  await expect(drawing.form).toBeVisible();
  await expect(viewer.diagram.getByRole("img", { name: /^No message yet/ })).toBeAttached();
  await expect(viewer.verdict).toHaveAttribute("aria-busy", "false");
  await expect(viewer.verdict).toHaveText("Realisable");
  expect((await places()).flat()).toEqual(before.flat().map((place) => expect.closeTo(place, 2)));
});
