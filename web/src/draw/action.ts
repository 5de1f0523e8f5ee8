import type { Board } from "./board";
import { type EdgeItem, type Item, type NoteItem, ofKind, type StateItem } from "./sheet";

/** The selection, sorted out. `state`, `edge` and `note` are set when that alone is selected. */
export interface Chosen {
  items: Item[];
  states: StateItem[];
  edges: EdgeItem[];
  state?: StateItem;
  edge?: EdgeItem;
  note?: NoteItem;
}

/** One thing that the user can do. The keys, the context pad, the tools and the list of keys all come from these. */
export interface Action {
  name: string;
  /** Such as "N", "Shift+N" or "Mod+Z". The first is the one that is shown. */
  keys: string[];
  /** With an icon it is a button of the context pad, and otherwise an entry of the pad's menu. */
  icon?: string;
  /** Keeps it off the pad and out of its menu. */
  keyOnly?: boolean;
  /** Keeps it out of the list of keys, where another entry speaks for it. */
  unlisted?: boolean;
  /** It changes nothing in the picture that the user sees, or needs no picture: it always runs, and at once. */
  harmless?: boolean;
  /** Said when its key is pressed and it does not apply. */
  needs?: string;
  /** Gives what it would do with this selection, or nothing if it does not apply. */
  plan(chosen: Chosen): (() => unknown) | false | undefined;
}

export interface ActionGroup {
  title: string;
  actions: Action[];
}

const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);
const keyNames: Record<string, string> = {
  Mod: isApple ? "⌘" : "Ctrl",
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
  Delete: "Del",
};

export function chosenOn(board: Board): Chosen {
  const items = board.selected.value;
  const [states, edges, notes] = [ofKind(items, "state"), ofKind(items, "edge"), ofKind(items, "note")];
  const alone = items.length === 1 ? { state: states[0], edge: edges[0], note: notes[0] } : {};
  return { items, states, edges, ...alone };
}

/** Runs the first of some actions that applies, or says what they need. */
export function perform(board: Board, actions: Action[]): void {
  const chosen = chosenOn(board);
  const action = actions.find((one) => one.plan(chosen));
  const run = action?.plan(chosen);
  const needs = actions.find((one) => one.needs)?.needs;
  if (run && (action?.harmless || board.ready())) run();
  else if (!run && needs) board.say(needs);
}

/** The parts of a key, as they are printed on the user's keyboard. */
export function keyParts(key: string): string[] {
  return key.split(/\+(?=.)/).map((part) => keyNames[part] ?? part);
}

export function keyText({ keys: [key] }: Action): string | undefined {
  return key && keyParts(key).join("+");
}
