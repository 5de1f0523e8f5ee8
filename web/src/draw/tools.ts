// What can be done to the whole drawing, and the buttons for it.

import { redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { h } from "../core/dom";
import { type Signal, watch } from "../core/signal";
import { onSourceUpdate } from "../source/view";
import type { Action, ActionGroup } from "./action";
import { icons } from "./actions";
import type { Board } from "./board";
import { actionButton, keepFocus } from "./buttons";
import { addState } from "./connect";
import { addNote, choosePeerToRename, search } from "./questions";
import type { Travel } from "./travel";

export type Tools = ReturnType<typeof toolActions>;

export function toolActions(board: Board, travel: Travel, boxing: Signal<boolean>, showKeys: () => void) {
  const { source } = board.editor;
  const tool = (name: string, keys: string[], icon: string, run: () => unknown, harmless = false): Action => ({
    name,
    keys,
    icon,
    harmless,
    keyOnly: true,
    plan: () => run,
  });
  const tidy = async (): Promise<void> => {
    if (await board.ask({ kind: "tidy" }, { select: () => undefined })) board.canvas.fit();
  };
  // A gesture that is still on its way is the one to undo.
  const back = (): void => board.whenIdle(() => undo(source));
  const forward = (): void => board.whenIdle(() => redo(source));
  return {
    state: tool("Add a state", ["S"], "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M5.5 8h5M8 5.5v5", () => addState(board)),
    note: { ...tool("Add a free note", ["T"], icons.note, () => addNote(board)), unlisted: true },
    box: tool("Select a box", [], boxIcon, () => boxing.set(!boxing.value), true),
    undo: tool("Undo", ["Mod+Z"], "M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7", back, true),
    redo: tool("Redo", ["Mod+Shift+Z", "Mod+Y"], "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3", forward, true),
    tidy: tool("Tidy", ["L"], "M6 2h4v3H6zM2 11h4v3H2zM10 11h4v3h-4zM8 5v3M4 11V8h8v3", tidy),
    peer: tool("Rename a peer…", ["W"], "", () => choosePeerToRename(board)),
    search: tool("Search", ["/", "Mod+F"], searchIcon, () => search(board, (item) => travel.goTo(item)), true),
    keys: tool("List the keys", ["?"], "M5.5 5.5a2.5 2.5 0 1 1 3.7 2.2Q8 8.3 8 9.5m0 3.3v.1", showKeys, true),
  };
}

const boxIcon = "M2.5 4.5v-2h2M7 2.5h2M11.5 2.5h2v2M13.5 7v2M13.5 11.5v2h-2M9 13.5H7M4.5 13.5h-2v-2M2.5 9V7";
const searchIcon = "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.3 10.3l3.2 3.2";

export function toolGroup(tools: Tools): ActionGroup {
  return { title: "The drawing", actions: Object.values(tools) };
}

export function toolBar(board: Board, tools: Tools, boxing: Signal<boolean>): HTMLElement {
  const { source } = board.editor;
  const button = (action: Action): HTMLElement => actionButton(board, action);
  const [box, back, forward] = [button(tools.box), button(tools.undo), button(tools.redo)];
  const changing = [
    h("div", {}, button(tools.state), button(tools.note), box, button(tools.tidy)),
    h("div", {}, back, forward),
  ];
  const looking = h("div", {}, button(tools.search), button(tools.keys));
  watch([board.editable], () => {
    for (const group of changing) group.hidden = !board.editable.value;
  });
  watch([boxing], () => {
    box.ariaPressed = String(boxing.value);
    board.canvas.frame.classList.toggle("is-boxing", boxing.value);
  });
  const showDepths = (): void => {
    back.ariaDisabled = String(undoDepth(source.state) === 0);
    forward.ariaDisabled = String(redoDepth(source.state) === 0);
  };
  showDepths();
  onSourceUpdate(source, showDepths);
  return keepFocus(
    board,
    h("div", { class: "draw-tools", role: "group", "aria-label": "Tools" }, ...changing, looking),
  );
}
