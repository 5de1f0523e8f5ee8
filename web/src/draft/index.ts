import { Transaction } from "@codemirror/state";
import type { Editor } from "../core/editor";
import { tryStorage } from "../core/storage";
import { onSourceUpdate } from "../source/view";

/** Sends the text to be analysed at each edit, and keeps it in this tab across a reload. */
export function mountDraft({ source, socket, analysis, boot }: Editor): void {
  const key = draftKey();
  const kept = tryStorage(() => sessionStorage.getItem(key));
  if (typeof kept === "string") {
    source.dispatch({
      changes: { from: 0, to: source.state.doc.length, insert: kept },
      annotations: Transaction.addToHistory.of(false),
    });
  }

  const send = (): void => {
    analysis.version.set(analysis.version.value + 1);
    // One character past the limit is enough for the server to refuse the text and say why.
    const text = source.state.sliceDoc(0, boot.max_bytes + 1);
    socket.send("draft", { version: analysis.version.value, text });
  };
  socket.state.onChange(() => socket.state.value === "open" && send());
  onSourceUpdate(source, (update) => {
    if (!update.docChanged) return;
    send();
    tryStorage(() => sessionStorage.setItem(key, source.state.doc.toString()));
  });
}

/** The key belongs to the history entry, so a reload finds the draft and a fresh visit does not. */
function draftKey(): string {
  const state: { draft?: string } = history.state ?? {};
  const draft = state.draft ?? `quadrille.draft.${Date.now()}`;
  history.replaceState({ ...state, draft }, "");
  return draft;
}
