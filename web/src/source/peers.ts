import { syntaxTree } from "@codemirror/language";
import { Facet, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { peerClass } from "../canvas";
import { placeOfPeer } from "../family/tokens";

/** The peers of the last valid text, in the order that gives out their colours. */
export const knownPeers = Facet.define<string[], string[]>({ combine: (lists) => lists.flat() });

/** Gives each peer in the text the colour that it has in the picture. */
export const peerColours = EditorView.decorations.of((view): DecorationSet => {
  const peers = view.state.facet(knownPeers);
  const marks = new RangeSetBuilder<Decoration>();
  syntaxTree(view.state).iterate({
    ...view.viewport,
    enter: ({ name, from, to }) => {
      if (name !== "typeName") return;
      const index = placeOfPeer(peers, view.state.sliceDoc(from, to));
      if (index >= 0) marks.add(from, to, Decoration.mark({ class: peerClass(index) }));
    },
  });
  return marks.finish();
});
