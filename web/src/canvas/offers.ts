import type { Services } from "./adapter";
import type { Scene } from "./scene";

/** The edges that can fire next in a run. Each is a button. */
export class Offers {
  onChoose: (edge: number) => void = () => {};
  private buttons = new Map<EventTarget, { edge: number; graphics: SVGElement }>();
  private edges: readonly number[] = [];

  constructor(
    private readonly services: Services,
    private readonly scene: Scene,
  ) {
    services.interceptClicks((id) => {
      const edge = scene.partsOf([id]).edges.find((clicked) => this.edges.includes(clicked));
      if (edge !== undefined) {
        this.onChoose(edge);
      }
      return edge !== undefined;
    });
    services.surface.addEventListener("keydown", (event) => {
      const button = event.target && this.buttons.get(event.target);
      if (button && (event.key === "Enter" || event.key === " ")) {
        event.preventDefault();
        this.onChoose(button.edge);
      }
    });
  }

  show(edges: readonly number[]): void {
    const { canvas, surface } = this.services;
    const hadFocus = document.activeElement !== null && this.buttons.has(document.activeElement);
    for (const { graphics } of this.buttons.values()) {
      graphics.setAttribute("role", "img");
      graphics.removeAttribute("tabindex");
    }
    this.edges = edges;
    this.buttons = new Map();
    this.scene.mark("is-offered", this.scene.elementsOf({ states: [], edges }));
    for (const edge of edges) {
      const [arrow] = this.scene.elementsOf({ states: [], edges: [edge] });
      if (arrow) {
        const graphics = canvas.getGraphics(arrow);
        graphics.setAttribute("role", "button");
        graphics.setAttribute("tabindex", "0");
        this.buttons.set(graphics, { edge, graphics });
      }
    }
    if (hadFocus) {
      const [first] = this.buttons.values();
      (first?.graphics ?? surface).focus({ preventScroll: true });
    }
  }
}
