import { Annotation, EditorSelection, type EditorState } from "@codemirror/state";
import type { Outline, Range } from "../analysis/messages";
import type { Parts } from "../canvas";
import type { Editor } from "../core/editor";
import { onSourceUpdate } from "../source/view";

const fromCanvas = Annotation.define<boolean>();

/** Selecting in the canvas selects in the text, and back. */
export function mountSelection({ source, canvas, analysis }: Editor): void {
  /** The outline, if its indexes are those of the picture on show. */
  const matchingOutline = (): Outline | null => {
    const outline = analysis.outline.value;
    return analysis.isCurrent(outline) && analysis.isCurrent(analysis.layout.value) ? outline : null;
  };

  canvas.onSelect((parts) => {
    const outline = matchingOutline();
    if (!outline) return;
    const ranges = [...parts.states.map((i) => outline.states[i]), ...parts.edges.map((i) => outline.edges[i])]
      .filter((range) => range !== undefined)
      .map(({ from, to }) => EditorSelection.range(from, to));
    source.dispatch({
      selection: ranges.length > 0 ? EditorSelection.create(ranges) : { anchor: source.state.selection.main.head },
      scrollIntoView: ranges.length > 0,
      annotations: fromCanvas.of(true),
    });
  });

  const selectInCanvas = (): void => {
    const outline = matchingOutline();
    if (outline && source.hasFocus) canvas.select(selectedParts(source.state, outline));
  };
  analysis.layout.onChange(selectInCanvas);
  onSourceUpdate(source, (update) => {
    const echo = update.transactions.some((transaction) => transaction.annotation(fromCanvas));
    if ((update.selectionSet || update.focusChanged) && !update.docChanged && !echo) selectInCanvas();
  });
}

/** A selection within a state's name means the state; any other means the edges that it touches. */
function selectedParts({ selection }: EditorState, outline: Outline): Parts {
  const holds = (outer: Range, inner: Range): boolean => outer.from <= inner.from && inner.to <= outer.to;
  const wide = selection.ranges.filter((selected) => !outline.states.some((state) => holds(state, selected)));
  return {
    states: indexes(outline.states, (state) => selection.ranges.some((selected) => holds(state, selected))),
    edges: indexes(outline.edges, (edge) =>
      wide.some((selected) => holds(edge, selected) || (selected.from < edge.to && edge.from < selected.to)),
    ),
  };
}

function indexes(ranges: Range[], wanted: (range: Range) => boolean): number[] {
  return ranges.flatMap((range, i) => (wanted(range) ? [i] : []));
}
