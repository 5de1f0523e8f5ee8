import {
  type ChangeSet,
  type ChangeSpec,
  EditorState,
  type Extension,
  type Text,
  Transaction,
} from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { extendSource } from "../source/view";

/** The twin of collab.Checksum in Go. */
export function checksum(text: string): number {
  let sum = 2166136261;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    sum = Math.imul(sum ^ (unit >= 0xd800 && unit <= 0xdfff ? 0xfffd : unit), 16777619);
  }
  return sum >>> 0;
}

/** Gives the text after the updates, or nothing if they were made on another. */
export function applied(start: Text, updates: readonly { changes: ChangeSet }[]): Text | undefined {
  let text = start;
  for (const { changes } of updates) {
    if (changes.length !== text.length) return undefined;
    text = changes.apply(text);
  }
  return text;
}

/** Changes the text as nobody on this page did: there is no undoing it. */
export function receive(source: EditorView, changes: ChangeSpec): void {
  source.dispatch({
    changes,
    annotations: [Transaction.addToHistory.of(false), Transaction.remote.of(true)],
    filter: false,
  });
}

export function receiveText(source: EditorView, text: string): void {
  if (text !== source.state.doc.toString()) receive(source, { from: 0, to: source.state.doc.length, insert: text });
}

/** Refuses edits from features as well as from the keyboard. */
export function makeReadOnly(source: EditorView): void {
  extendSource(source, [EditorState.readOnly.of(true), EditorState.changeFilter.of(() => false)]);
}

/** Refuses an edit that the server could never store. */
export function sizeLimit(bytes: number, notify: (message: string) => void): Extension {
  // A UTF-16 unit takes at most three bytes, so most texts need no counting.
  const fits = (doc: Text): boolean => 3 * doc.length <= bytes || new Blob([doc.toString()]).size <= bytes;
  const limit = bytes % 2 ** 20 === 0 ? `${bytes / 2 ** 20} MB` : `${bytes} bytes`;
  return EditorState.transactionFilter.of((edit) => {
    if (!edit.docChanged || edit.newDoc.length < edit.startState.doc.length || fits(edit.newDoc)) return edit;
    notify(`That would make the text larger than the limit of ${limit}, so nothing was changed.`);
    return [];
  });
}
