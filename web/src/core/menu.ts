import { h } from "./dom";
import "./menu.css";

export interface MenuItem {
  name: string;
  /** Stands at the right of the name: a key, or a file's ending. */
  detail?: string;
  run(): void;
}

const gap = 6;

/** Makes a button open a menu. The items are asked for each time. */
export function attachMenu(button: HTMLButtonElement, items: () => MenuItem[]): void {
  const menu = h("div", { class: "menu", role: "menu", popover: "auto" });
  button.after(menu);
  button.ariaHasPopup = "menu";
  button.ariaExpanded = "false";
  button.popoverTargetElement = menu;

  const entry = ({ name, detail, run }: MenuItem): HTMLElement => {
    const onclick = (): void => {
      menu.hidePopover();
      run();
    };
    const aside = detail && h("span", { class: "muted", "aria-hidden": "true" }, detail);
    return h("button", { type: "button", role: "menuitem", tabindex: -1, onclick }, name, aside);
  };
  menu.addEventListener("beforetoggle", ({ newState }) => {
    button.ariaExpanded = String(newState === "open");
    if (newState !== "open") return;
    menu.ariaLabel = button.ariaLabel ?? button.textContent;
    menu.replaceChildren(...items().map(entry));
    menu.firstElementChild?.setAttribute("autofocus", "");
    // The menu has a size once it is open, and is placed before it is first painted.
    requestAnimationFrame(() => place(menu, button.getBoundingClientRect()));
  });
  menu.addEventListener("keydown", (event) => {
    event.stopPropagation();
    if (event.key === "Tab") menu.hidePopover();
    const entries = [...menu.querySelectorAll<HTMLElement>("button")];
    const at = entries.findIndex((item) => item.matches(":focus"));
    const next = { ArrowDown: (at + 1) % entries.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    entries.at(next)?.focus();
  });
}

function place(menu: HTMLElement, button: DOMRect): void {
  const { offsetWidth: width, offsetHeight: height } = menu;
  const left = button.left + width + gap < innerWidth ? button.left : button.right - width;
  const top = button.bottom + height + 2 * gap < innerHeight ? button.bottom + gap : button.top - height - gap;
  Object.assign(menu.style, { left: `${Math.max(left, gap)}px`, top: `${Math.max(top, gap)}px` });
}
