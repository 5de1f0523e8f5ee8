import { iconButton } from "../core/icon";
import { type Action, keyText, perform } from "./action";
import type { Board } from "./board";

export function actionButton(board: Board, action: Action): HTMLElement {
  const button = iconButton(action.name, action.icon ?? "", () => perform(board, [action]));
  const key = keyText(action);
  if (key) button.title = `${action.name} (${key})`;
  return button;
}

/** A click on these buttons leaves the keys with the picture. */
export function keepFocus(board: Board, buttons: HTMLElement): HTMLElement {
  buttons.addEventListener("mousedown", (event) => {
    event.preventDefault();
    board.focus();
  });
  return buttons;
}
