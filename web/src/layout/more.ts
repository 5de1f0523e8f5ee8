import { byId } from "../core/dom";
import { iconButton } from "../core/icon";
import { attachMenu, type MenuItem } from "../core/menu";
import { otherTheme, switchTheme } from "../theme/choice";

const dots = "M3 8h.1M8 8h.1M13 8h.1";
const entries: MenuItem[] = [];

/** Adds an entry to the header's last menu, which holds what is too seldom used for a button of its own. */
export function addMore(entry: MenuItem): void {
  entries.push(entry);
}

export function mountMore(): void {
  const button = iconButton("More", dots, () => {});
  button.classList.add("more");
  byId("actions").append(button);
  attachMenu(button, () => [...entries, { name: `Use the ${otherTheme()} theme`, run: switchTheme }]);
}
