import { byId, h } from "../core/dom";
import { iconButton } from "../core/icon";
import { Signal, watch } from "../core/signal";
import { addSplitter } from "./splitter";
import "./layout.css";

const foldLeft = "M2 3h12v10H2zM6 3v10";
const foldRight = "M2 3h12v10H2zM10 3v10";
const foldDown = "M2 3h12v10H2zM2 9.5h12";

interface Pane {
  element: HTMLElement;
  tab: HTMLElement;
  shown: Signal<boolean>;
  /** Set for the two panes that stand beside the canvas on a wide screen. */
  unfolded?: Signal<boolean>;
}

/**
 * The panes round the canvas. On a wide screen the source and the findings stand beside it and the others share
 * the dock below. On a phone all of them share the dock.
 */
export class Panes {
  private readonly workspace = byId("workspace");
  private readonly panes = new Map<string, Pane>();
  private readonly narrow = new Signal(false);
  private readonly dockOpen = new Signal(false);
  private readonly docked = new Signal("projections");

  constructor(hasFindings: boolean) {
    const phone = matchMedia("(max-width: 56rem)");
    // The canvas gets the room, except that a phone has no other place for the findings.
    this.dockOpen.set(phone.matches && hasFindings);
    const adapt = (): void => {
      this.narrow.set(phone.matches);
      this.docked.set(phone.matches ? "findings" : "projections");
    };
    phone.addEventListener("change", adapt);
    adapt();

    const source = new Signal(true);
    const findings = new Signal(true);
    this.register("findings", "Findings", byId("findings"), findings);
    this.register("source", "Source", byId("source"), source);
    this.addFold("source", "the text", foldLeft, source);
    this.addFold("dock", "the lower pane", foldDown, this.dockOpen);
    this.addFold("findings", "the findings", foldRight, findings);
  }

  /** Adds a pane to the dock. */
  add(name: string, title: string): { element: HTMLElement; shown: Signal<boolean> } {
    const element = h("section", { id: name, class: "docked", "aria-label": title });
    this.workspace.append(element);
    return this.register(name, title, element);
  }

  has(name: string): boolean {
    return this.panes.has(name);
  }

  open(name: string): void {
    const unfolded = this.panes.get(name)?.unfolded;
    if (unfolded && !this.narrow.value) {
      unfolded.set(true);
      return;
    }
    this.docked.set(name);
    this.dockOpen.set(true);
  }

  /** Gives the canvas the room of the text and the dock. */
  makeRoom(): void {
    this.panes.get("source")?.unfolded?.set(false);
    this.dockOpen.set(false);
  }

  private register(name: string, title: string, element: HTMLElement, unfolded?: Signal<boolean>): Pane {
    const shown = new Signal(false);
    const onclick = (): void => (shown.value ? this.dockOpen.set(false) : this.open(name));
    const tab = h("button", { type: "button", class: "tab", "aria-controls": name, onclick }, title);
    byId("tabs").append(tab);
    watch([this.narrow, this.docked, this.dockOpen, ...(unfolded ? [unfolded] : [])], () => {
      const beside = unfolded !== undefined && !this.narrow.value;
      const visible = beside ? unfolded.value : this.dockOpen.value && this.docked.value === name;
      element.hidden = !visible;
      tab.hidden = beside;
      tab.setAttribute("aria-expanded", String(visible));
      shown.set(visible);
    });
    const pane = { element, tab, shown, unfolded };
    this.panes.set(name, pane);
    return pane;
  }

  private addFold(side: "source" | "dock" | "findings", what: string, path: string, unfolded: Signal<boolean>): void {
    const button = iconButton(`Show ${what}`, path, () => unfolded.set(!unfolded.value));
    byId("folds").append(button);
    addSplitter(this.workspace, side, `Resize ${what}`, unfolded);
    watch([unfolded], () => {
      button.setAttribute("aria-pressed", String(unfolded.value));
      button.title = `${unfolded.value ? "Hide" : "Show"} ${what}`;
      this.workspace.classList.toggle(`${side}-folded`, !unfolded.value);
    });
  }
}
