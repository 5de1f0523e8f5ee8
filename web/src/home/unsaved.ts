import { h } from "../core/dom";
import { iconButton } from "../core/icon";
import { recentDiagrams } from "../share/recent";
import { allUnsaved, unsavedText } from "../sync/outbox";

const bin = "M3 4.5h10M6 4.5V3h4v1.5M4.5 4.5l.6 8.5h5.8l.6-8.5";

/** A row for each closed page's unsaved edits. They can be downloaded, in case its link has ended since. */
export function unsavedRows(changed: () => void): HTMLElement[] {
  return allUnsaved().map(([key, unsaved]) => {
    const title = recentDiagrams().find(({ path }) => path === unsaved.path)?.title ?? "Draft";
    const href = URL.createObjectURL(new Blob([unsavedText(unsaved)], { type: "application/octet-stream" }));
    return h(
      "li",
      { class: "unsaved" },
      h("a", { href: unsaved.path }, h("strong", {}, title), h("span", {}, "Unsaved edits")),
      h("a", { class: "button", href, download: "unsaved.chor" }, "Download"),
      iconButton(`Discard the unsaved edits to ${title}`, bin, () => {
        if (!confirm(`Discard the unsaved edits to “${title}”?`)) return;
        localStorage.removeItem(key);
        changed();
      }),
    );
  });
}
