import { byId, fill, h } from "../core/dom";
import type { Editor } from "../core/editor";
import { watch } from "../core/signal";
import "./picture.css";

const firstMessage = "start -> asked: Client -> Server: request";
/** Most lines are invalid for a moment while they are typed, which should not make the picture blink. */
const staleDelay = 400;

/** Keeps the canvas showing the last good picture, lit where a finding points. */
export function mountPicture(editor: Editor): void {
  const { analysis, canvas } = editor;
  const overlay = h("div", { class: "picture-overlay" });
  byId("stage").append(overlay);

  analysis.layout.onChange(() => {
    const layout = analysis.layout.value;
    if (layout && !layout.error) canvas.show(layout.picture ?? null);
  });

  let staleTimer: number | undefined;
  watch([analysis.outline, analysis.layout], () => {
    const status = analysis.outline.value?.status;
    const layout = analysis.layout.value;
    const failure = status === "invalid" ? undefined : layout?.error;
    if (status === "invalid" || failure) {
      staleTimer ??= setTimeout(() => canvas.setStale(true), staleDelay);
    } else {
      clearTimeout(staleTimer);
      staleTimer = undefined;
    }
    fill(
      overlay,
      failure && h("p", { class: "picture-card" }, failure),
      status === "ready" && !layout && h("p", { class: "picture-waiting muted" }, "Drawing…"),
      status === "empty" && layout && !layout.picture && invitation(editor),
    );
  });

  watch([analysis.pointed, analysis.fault, analysis.layout], () => {
    const parts = analysis.pointed.value ?? analysis.fault.value;
    canvas.light(analysis.isCurrent(analysis.layout.value) ? parts : null);
  });
}

function invitation({ source, commands }: Editor): HTMLElement {
  const begin = (): void => {
    const { doc } = source.state;
    const insert = `${doc.line(doc.lines).length > 0 ? "\n" : ""}${firstMessage}\n`;
    source.dispatch({ changes: { from: doc.length, insert } });
    commands.emit("reveal", source.state.doc.length);
  };
  return h(
    "div",
    { class: "picture-card invitation" },
    h("h2", {}, "Who speaks first?"),
    h("p", { class: "muted" }, "Each line takes the conversation from one state to the next, by one message."),
    h("code", {}, firstMessage),
    h("button", { type: "button", class: "button primary", onclick: begin }, "Start with this line"),
  );
}
