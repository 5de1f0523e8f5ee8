import { h } from "../core/dom";
import type { Chart } from "../run/chart";

/** Thirty of the chart's rows fit on a page, with a heading. */
const sliceHeight = 30 * 26;
/** A cut this far below a row passes above the next row's label. */
const belowRow = 8;

/** A whole chart in slices, each under the peers' names, since a page break would cut an SVG anywhere. */
export function printedChart(chart: Chart): HTMLElement {
  const [head, body] = [chart.head(), chart.body()];
  const height = Number(body.getAttribute("height"));
  const slices: HTMLElement[] = [];
  for (let top = 0, bottom = 0; top < height; top = bottom) {
    bottom = (slices.length + 1) * sliceHeight + belowRow;
    if (height - bottom < sliceHeight / 10) bottom = height;
    slices.push(
      h("div", { class: "run-chart" }, slice(head, 0, Number(head.getAttribute("height"))), slice(body, top, bottom)),
    );
  }
  return h("div", {}, ...slices);
}

function slice(whole: SVGElement, top: number, bottom: number): Node {
  const part = whole.cloneNode(true) as SVGElement;
  part.setAttribute("height", String(bottom - top));
  part.setAttribute("viewBox", `0 ${top} ${whole.getAttribute("width")} ${bottom - top}`);
  return part;
}
