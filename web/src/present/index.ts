import { byId, fill, h } from "../core/dom";
import type { Editor } from "../core/editor";
import { icon, iconButton } from "../core/icon";
import { Signal, watch } from "../core/signal";
import type { Player } from "../run/player";
import type { Session } from "../sync/session";
import { Script } from "./script";
import { Show } from "./show";
import { mountSlides } from "./slides";
import { Talks } from "./talks";
import { crossPath, Theatre } from "./theatre";
import "./slide.css";
import "./present.css";

const easel = "M2 2.5h12v8H2zM8 10.5v1.5M5 14l3-2 3 2";

/** The Present button, and the Slides pane of a page that can edit, which is one that has a session. */
export function mountPresent(editor: Editor, player: Player, session: Session | undefined): void {
  if (editor.boot.shared?.embedded) return;
  const script = new Script(editor);
  const show = new Show(editor, script);
  const talks = new Talks(editor, show, session?.joined ?? new Signal(false));
  let theatre: Theatre | undefined;

  const present = (slide?: number): void => {
    show.prepare(slide);
    if (talks.talk.value) {
      if (slide === undefined) talks.follow();
    } else if (session) talks.lead();
    theatre ??= new Theatre(editor, show, talks);
    theatre.enter();
  };
  const button = h(
    "button",
    { type: "button", class: "button header-action", "aria-label": "Present", onclick: () => present() },
    icon(easel),
    h("span", {}, "Present"),
  );
  byId("actions").append(button);
  byId("notices").append(invitation(talks, () => present()));
  if (session) mountSlides(editor, script, player, present);
}

/** Says that someone is presenting. Nobody is taken to the slides unasked. */
function invitation({ talk }: Talks, follow: () => void): HTMLElement {
  const element = h("div");
  let invited = "";
  watch([talk], () => {
    const { client, turn, name } = talk.value ?? {};
    const next = JSON.stringify([client, turn, name]);
    if (next === invited) return;
    invited = next;
    fill(
      element,
      talk.value &&
        h(
          "div",
          { class: "notice talk" },
          h("p", {}, `${name} is presenting.`),
          h("button", { type: "button", class: "button", onclick: follow }, "Follow"),
          iconButton("Not now", crossPath, () => fill(element)),
        ),
    );
  });
  return element;
}
