import { svg } from "./svg";
import type { Viewport } from "./viewport";

/**
 * A sheet above the picture, for what changes in every frame of a drag. A browser paints a whole svg element again
 * when any part of it changes, which is slow for a large picture.
 */
export class Overlay {
  private readonly lifted = svg("g");
  /** Takes other marks, in the picture's coordinates. */
  readonly marks = svg("g");
  private readonly placeholders = new Map<SVGElement, Comment>();

  constructor(surface: SVGSVGElement, viewport: Viewport) {
    const group = svg("g", { class: "viewport" }, this.lifted, this.marks);
    surface.after(svg("svg", { class: "canvas-overlay" }, group));
    viewport.onChange(() => {
      const { view, scale } = viewport;
      group.setAttribute("transform", `scale(${scale}) translate(${-view.x} ${-view.y})`);
    });
  }

  /** Takes an element out of the picture, until `putBack`. */
  lift(element: SVGElement): void {
    if (this.placeholders.has(element)) return;
    const placeholder = new Comment();
    element.replaceWith(placeholder);
    this.placeholders.set(element, placeholder);
    this.lifted.append(element);
  }

  putBack(): void {
    for (const [element, placeholder] of this.placeholders) placeholder.replaceWith(element);
    this.placeholders.clear();
  }
}
