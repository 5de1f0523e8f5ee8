import { fill, h } from "../core/dom";
import type { Editor } from "../core/editor";
import { iconButton } from "../core/icon";
import { watch } from "../core/signal";
import { Screen } from "./screen";
import type { Moment, Show } from "./show";
import type { Talks } from "./talks";

export const crossPath = "M4 4l8 8m0-8l-8 8";
const paths = {
  back: "M10 3L5 8l5 5",
  forward: "M6 3l5 5-5 5",
  full: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
};

/** The page while it presents: the screen, the bar below it, and the keys. */
export class Theatre {
  private readonly element = h("main", { class: "theatre", tabindex: -1, "aria-label": "Presentation", hidden: true });
  private readonly screen: Screen;
  private readonly counter = h("span", { class: "theatre-counter" });
  private readonly progress = h("progress", { class: "theatre-progress", "aria-label": "Steps of this slide" });
  private readonly company = h("div", { class: "theatre-company", role: "status", "aria-label": "Presenter" });
  private shown: Moment | null = null;
  private opener: Element | null = null;
  private fullScreen = false;

  constructor(
    private readonly editor: Editor,
    private readonly show: Show,
    private readonly talks: Talks,
  ) {
    document.body.append(this.element);
    this.screen = new Screen(this.element);
    this.element.append(
      h(
        "div",
        { class: "theatre-bar" },
        iconButton("Back", paths.back, () => this.move(() => show.step(-1))),
        iconButton("Next", paths.forward, () => this.move(() => show.step(1))),
        this.counter,
        this.progress,
        this.company,
        document.fullscreenEnabled && iconButton("Full screen", paths.full, () => this.toggleFullScreen()),
        iconButton("Leave the presentation", crossPath, () => show.open.set(false)),
      ),
    );
    // The editor's own keys, and those that pan the picture, must not hear these.
    addEventListener("keydown", (event) => show.open.value && this.press(event), { capture: true });
    // The browser's own undo and paste would reach the text behind the slides.
    for (const type of ["beforeinput", "paste"]) {
      addEventListener(type, (event) => show.open.value && swallow(event), { capture: true });
    }
    // In full screen the browser keeps Escape to itself.
    document.addEventListener("fullscreenchange", () => {
      if (this.fullScreen && !document.fullscreenElement) show.open.set(false);
      this.fullScreen = document.fullscreenElement !== null;
    });
    show.open.onChange(() => this.reveal());
    watch([show.moment], () => this.draw());
    watch([talks.talk, talks.part, talks.canLead, editor.socket.state], () => this.describeCompany());
  }

  enter(): void {
    this.show.open.set(true);
    if (!document.fullscreenElement) this.toggleFullScreen();
  }

  /** A browser may refuse, as in a frame, and the slides then fill the window. */
  private toggleFullScreen(): void {
    this.fullScreen = false;
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen?.();
    change?.catch(() => {});
  }

  private reveal(): void {
    const open = this.show.open.value;
    if (open) this.opener = document.activeElement;
    this.element.hidden = !open;
    document.body.classList.toggle("presenting", open);
    this.shown = null;
    if (open) {
      this.element.focus();
      this.draw();
      return;
    }
    if (document.fullscreenElement) this.toggleFullScreen();
    if (this.opener instanceof HTMLElement) this.opener.focus();
  }

  private draw(): void {
    const [moment, before] = [this.show.moment.value, this.shown];
    if (!moment || this.element.hidden) return;
    const { page, index, pages, steps, step } = moment;
    fill(this.counter, `${index + 1} / ${pages}`);
    this.progress.hidden = steps.length < 2;
    this.progress.max = steps.length;
    this.progress.value = step + 1;
    const scene = steps[step]?.();
    if (!scene) return;
    this.screen.show(page, scene, before?.index === index && before.step === step - 1);
    this.shown = moment;
  }

  private describeCompany(): void {
    const { talks } = this;
    const [talk, part] = [talks.talk.value, talks.part.value];
    const button = (label: string, kind: string, action: () => void): HTMLElement => {
      const onclick = (): void => {
        action();
        this.element.focus();
      };
      return h("button", { type: "button", class: `button ${kind}`, onclick }, label);
    };
    const following = talk && part === "following";
    const lost = this.editor.socket.state.value === "lost";
    const next = h(
      "div",
      {},
      lost && h("span", {}, "The server cannot be reached"),
      !lost &&
        part === "leading" &&
        talks.canLead.value &&
        h("span", { class: "theatre-live" }, "Viewers can follow you"),
      following && h("span", { class: "theatre-live" }, `Following ${talk.name}`),
      following && button("Stop following", "", () => talks.wander()),
      !lost && !talk && part === "following" && h("span", {}, "The presenter has left"),
      talk && !following && button(`Catch up with ${talk.name}`, "primary", () => talks.follow()),
      part !== "leading" && talks.canLead.value && button("Take over", "", () => talks.lead()),
    );
    // The presenter's every step comes by here, and new buttons would swallow a click.
    if (!next.isEqualNode(this.company.firstChild)) fill(this.company, next);
  }

  private move(action: () => void): void {
    this.talks.wander();
    action();
  }

  private press(event: KeyboardEvent): void {
    event.stopPropagation();
    const onButton = event.target instanceof HTMLButtonElement && event.key === " ";
    const action = this.actionFor(event.key, event.shiftKey);
    if (!action || onButton || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  /** A presenter's remote sends Page Down and Page Up. */
  private actionFor(key: string, shift: boolean): (() => void) | undefined {
    const { show, talks } = this;
    const { index = 0, pages = 1 } = show.moment.value ?? {};
    const step = (by: 1 | -1) => () => this.move(() => show.step(by));
    const turn = (to: number) => () => this.move(() => show.turnTo(to));
    const actions: Record<string, () => void> = {
      ArrowRight: step(1),
      PageDown: step(1),
      " ": step(shift ? -1 : 1),
      ArrowLeft: step(-1),
      PageUp: step(-1),
      ArrowDown: turn(index + 1),
      ArrowUp: turn(index - 1),
      Home: turn(0),
      End: turn(pages - 1),
      c: () => talks.talk.value && talks.follow(),
      f: () => this.toggleFullScreen(),
      "+": () => this.screen.zoomBy(1.25),
      "=": () => this.screen.zoomBy(1.25),
      "-": () => this.screen.zoomBy(0.8),
      Escape: () => show.open.set(false),
    };
    return actions[key.length === 1 ? key.toLowerCase() : key];
  }
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}
