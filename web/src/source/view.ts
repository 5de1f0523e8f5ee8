import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorState, type Extension, StateEffect } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import { chor } from "./language";
import "./source.css";

export function createSource(parent: HTMLElement, text: string, styleNonce: string): EditorView {
  return new EditorView({
    parent,
    doc: text,
    extensions: [
      EditorView.cspNonce.of(styleNonce),
      EditorView.contentAttributes.of({ "aria-label": "Source", tabindex: "0" }),
      EditorView.lineWrapping,
      EditorState.allowMultipleSelections.of(true),
      lineNumbers(),
      history(),
      drawSelection(),
      highlightActiveLine(),
      highlightSpecialChars(),
      placeholder("from -> to: Sender -> Receiver: label"),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      chor,
    ],
  });
}

/** Lets a feature add to the text pane. */
export function extendSource(source: EditorView, extension: Extension): void {
  source.dispatch({ effects: StateEffect.appendConfig.of(extension) });
}

export function onSourceUpdate(source: EditorView, listener: (update: ViewUpdate) => void): void {
  extendSource(source, EditorView.updateListener.of(listener));
}

export function replaceText(source: EditorView, text: string): void {
  source.dispatch({ changes: { from: 0, to: source.state.doc.length, insert: text } });
}
