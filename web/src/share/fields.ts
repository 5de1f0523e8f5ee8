import { type Child, fill, h } from "../core/dom";

const copiedTime = 1500;

/** A text to copy, with its button. */
export function copyField(label: string, text: string, ...more: Child[]): HTMLElement {
  const field = h("input", { class: "field", readonly: true, value: text, "aria-label": label });
  const button = h(
    "button",
    { type: "button", class: "button copy", "aria-label": `Copy ${label.toLowerCase()}` },
    "Copy",
  );
  field.onfocus = () => field.select();
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text);
      fill(button, "Copied");
      setTimeout(() => fill(button, "Copy"), copiedTime);
    } catch {
      // The clipboard needs HTTPS or localhost. The user can still copy what is selected.
      field.focus();
    }
  };
  return h("div", { class: "sheet-row" }, field, button, ...more);
}

export function part(title: string, explanation: string, ...children: Child[]): HTMLElement {
  return h("div", { class: "sheet-part" }, h("h3", {}, title), h("p", { class: "muted" }, explanation), ...children);
}
