import { fill, h } from "../core/dom";
import { iconButton } from "../core/icon";
import { Signal, watch } from "../core/signal";
import { ownName } from "../sync/name";
import { type Subject, wholeDiagram, wordsOf } from "./subjects";
import type { Threads } from "./threads";
import { Writing } from "./writing";

const longestName = 40;
const cross = "M4 4l8 8m0-8l-8 8";

/** The form that starts a thread. */
export class Composer {
  readonly subject = new Signal(wholeDiagram);
  readonly writing: Writing;
  readonly element: HTMLElement;

  constructor(threads: Threads, started: (id: number) => void) {
    const name = h("input", { class: "field", maxlength: longestName, autocomplete: "nickname" });
    name.oninput = () => ownName.set(name.value.trim() || "Guest");
    watch([ownName], () => {
      if (name !== document.activeElement) name.value = ownName.value;
    });
    const start = async (text: string): Promise<void> => {
      const { pin, quote } = this.subject.value;
      started(await threads.start(pin, quote, text));
    };
    this.writing = new Writing(
      "Write a comment",
      "Post",
      start,
      h("label", {}, h("span", { class: "muted" }, "Your name"), name),
    );

    const head = h("div", { class: "thread-head" });
    const widen = (): void => {
      this.subject.set(wholeDiagram);
      this.writing.field.focus();
    };
    watch([this.subject], () => {
      const whole = this.subject.value === wholeDiagram;
      const { title, detail } = wordsOf(this.subject.value);
      fill(
        head,
        h(
          "p",
          { class: "thread-subject" },
          h("strong", {}, title),
          h("span", { class: "muted" }, whole ? "Or select a state or an edge" : detail),
        ),
        !whole && iconButton("Comment on the whole diagram instead", cross, widen),
      );
    });
    this.element = h(
      "div",
      { class: "thread composer", tabindex: -1, role: "group", "aria-label": "New thread" },
      head,
      this.writing.element,
    );
  }

  /** A comment that is begun keeps its subject when the selection goes, as it does when someone renames that. */
  follow(selected: Subject | undefined): void {
    if (selected || (this.writing.isEmpty && !this.subject.value.pin.finding))
      this.subject.set(selected ?? wholeDiagram);
  }
}
