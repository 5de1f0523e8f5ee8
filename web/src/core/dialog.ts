import { fill, h } from "./dom";
import { iconButton } from "./icon";
import "./dialog.css";

const cross = "M4 4l8 8m0-8l-8 8";

/** A modal dialog that is gone once closed, and shows why an action in it failed. */
export class Dialog {
  readonly body = h("div", { class: "sheet-body" });
  private readonly failure = h("p", { class: "sheet-failure", role: "alert" });
  private readonly element: HTMLDialogElement;

  constructor(title: string, kind: string) {
    this.element = h(
      "dialog",
      { class: `sheet ${kind}`, "aria-label": title, closedby: "any", onclose: () => this.element.remove() },
      h(
        "div",
        { class: "sheet-head" },
        h("h2", {}, title),
        iconButton("Close", cross, () => this.close()),
      ),
      this.failure,
      this.body,
    );
    document.body.append(this.element);
    this.element.showModal();
  }

  close(): void {
    this.element.close();
  }

  onClose(listener: () => void): void {
    this.element.addEventListener("close", listener);
  }

  async attempt(action: () => Promise<unknown>): Promise<void> {
    fill(this.failure);
    await action().catch((error) => fill(this.failure, reasonOf(error)));
  }

  /** With a question, the action waits for a yes. */
  button(label: string, action: () => Promise<unknown>, { kind = "", question = "" } = {}): HTMLElement {
    const onclick = (): unknown => (!question || confirm(question)) && this.attempt(action);
    return h("button", { type: "button", class: `button ${kind}`, "data-key": label, onclick }, label);
  }
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
