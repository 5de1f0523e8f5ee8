import { byId } from "../core/dom";
import { iconButton, morePath } from "../core/icon";
import { attachMenu, type MenuItem } from "../core/menu";
import { otherTheme, switchTheme } from "../theme/choice";

interface Entry extends MenuItem {
  /** Leaves the entry out while this is false. */
  when?(): boolean;
}

const entries: Entry[] = [];

/** Adds an entry to the header's last menu, which holds what is too seldom used for a button of its own. */
export function addMore(entry: Entry): void {
  entries.push(entry);
}

export function mountMore(): void {
  const button = iconButton("More", morePath, () => {});
  button.classList.add("more");
  byId("actions").append(button);
  attachMenu(button, () => [
    ...entries.filter(({ when }) => when?.() ?? true),
    { name: `Use the ${otherTheme()} theme`, run: switchTheme },
  ]);
}
