import { reasonOf } from "../core/dialog";
import { type Child, fill, h } from "../core/dom";

const longestComment = 2000;

/** A field for a comment, and its button. What was written stays until the server has it. */
export class Writing {
  readonly field: HTMLTextAreaElement;
  readonly element: HTMLFormElement;
  private readonly failure = h("p", { class: "thread-failure", role: "alert" });
  private sending = false;

  constructor(
    prompt: string,
    verb: string,
    private readonly send: (text: string) => Promise<unknown>,
    ...beside: Child[]
  ) {
    this.field = h("textarea", {
      class: "field",
      rows: 1,
      dir: "auto",
      placeholder: `${prompt}…`,
      "aria-label": prompt,
    });
    const button = h("button", { class: "button primary" }, verb);
    this.element = h("form", { class: "writing" }, this.failure, this.field, ...beside, button);
    this.element.onsubmit = (event) => {
      event.preventDefault();
      void this.submit();
    };
    this.field.onkeydown = (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.element.requestSubmit();
    };
  }

  get isEmpty(): boolean {
    return this.field.value.trim() === "";
  }

  private async submit(): Promise<void> {
    const { field } = this;
    const text = field.value;
    field.focus();
    if (this.sending || this.isEmpty) return;
    // The field's own limit would cut a pasted text short without a word.
    const excess = [...text.trim()].length - longestComment;
    fill(this.failure, excess > 0 && `A comment may have at most ${longestComment} characters: ${excess} too many.`);
    if (excess > 0) return;
    this.sending = true;
    try {
      await this.send(text);
      if (field.value.startsWith(text)) field.value = field.value.slice(text.length);
    } catch (error) {
      fill(this.failure, `Not sent. ${reasonOf(error)}`);
    } finally {
      this.sending = false;
    }
  }
}
