// Panning and zooming by pointer, touch, wheel and keys. diagram-js's own modules know no touch.

import type { Point } from "./picture";
import type { Viewport } from "./viewport";

export const zoomStep = 1.25;
// A pointer that moves fewer pixels than this has clicked.
const dragThreshold = 4;
const keyStep = 48;

/** With sharesWheel, a plain turn of the wheel is left to scroll the page. */
export function navigate(surface: SVGSVGElement, viewport: Viewport, sharesWheel: boolean): void {
  followPointers(surface, viewport);
  followWheel(surface, viewport, sharesWheel);
  followKeys(surface, viewport);
}

function followPointers(surface: SVGSVGElement, viewport: Viewport): void {
  const pointers = new Map<number, Point>();
  let dragged = false;

  surface.addEventListener("pointerdown", (event) => {
    if (event.isPrimary) {
      pointers.clear();
      dragged = false;
    }
    if (event.button <= 1) {
      pointers.set(event.pointerId, clientPoint(event));
    }
  });
  surface.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId);
    const to = clientPoint(event);
    if (!from || event.buttons === 0 || (!dragged && distance(from, to) < dragThreshold)) {
      return;
    }
    dragged = true;
    surface.setPointerCapture(event.pointerId);
    surface.classList.add("is-panning");
    pointers.set(event.pointerId, to);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    viewport.panBy((to.x - from.x) / pointers.size, (to.y - from.y) / pointers.size);
    if (other && distance(from, other) > 0) {
      const between = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
      viewport.zoomBy(distance(to, other) / distance(from, other), between);
    }
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    surface.addEventListener(type, (event) => {
      pointers.delete(event.pointerId);
      surface.classList.remove("is-panning");
    });
  }
  // The click that ends a drag must not change the selection.
  surface.addEventListener("click", (event) => dragged && event.stopImmediatePropagation(), { capture: true });
}

function followWheel(surface: SVGSVGElement, viewport: Viewport, sharesWheel: boolean): void {
  const turn = (event: WheelEvent): void => {
    // A pinch on a trackpad arrives as the wheel with Ctrl.
    const zooms = event.ctrlKey || event.metaKey;
    if (!zooms && sharesWheel) {
      return;
    }
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 24;
    const [dx, dy] = [-event.deltaX * unit, -event.deltaY * unit];
    if (zooms) {
      viewport.zoomBy(Math.min(Math.max(Math.exp(dy / 100), 1 / zoomStep), zoomStep), clientPoint(event));
    } else if (event.shiftKey) {
      viewport.panBy(dx + dy, 0);
    } else {
      viewport.panBy(dx, dy);
    }
  };
  surface.addEventListener("wheel", turn, { passive: false });
}

function followKeys(surface: SVGSVGElement, viewport: Viewport): void {
  const actions: Record<string, () => void> = {
    ArrowLeft: () => viewport.panBy(keyStep, 0),
    ArrowRight: () => viewport.panBy(-keyStep, 0),
    ArrowUp: () => viewport.panBy(0, keyStep),
    ArrowDown: () => viewport.panBy(0, -keyStep),
    "+": () => viewport.zoomBy(zoomStep),
    "=": () => viewport.zoomBy(zoomStep),
    "-": () => viewport.zoomBy(1 / zoomStep),
    "0": () => viewport.fit(),
  };
  surface.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });
}

function clientPoint(event: MouseEvent): Point {
  return { x: event.clientX, y: event.clientY };
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
