import { byId, fill, h } from "../core/dom";
import type { Editor } from "../core/editor";
import "./connection.css";

const noticeTime = 4000;

/** Opens the socket, says so while it is lost, and shows passing messages. Mount it last. */
export function mountConnection({ socket, commands }: Editor): void {
  const lost = h("div");
  const passing = h("div");
  byId("notices").append(lost, passing);

  let timer: number | undefined;
  commands.on("notify", (message) => {
    fill(passing, h("p", { class: "notice" }, message));
    clearTimeout(timer);
    timer = setTimeout(() => fill(passing), noticeTime);
  });
  // An edit that was not saved gets a notice that stays.
  socket.on("refusal", ({ request, message }) => request !== "push" && commands.emit("notify", message));
  socket.state.onChange(() => {
    const message = "The server cannot be reached. Your text is still here; trying again…";
    fill(lost, socket.state.value === "lost" && h("p", { class: "notice" }, message));
  });
  socket.connect();
}
