import { Dialog } from "../core/dialog";
import { h } from "../core/dom";
import { type ActionGroup, keyParts } from "./action";
import "./help.css";

type Row = [what: string, how: string];

/** What no action stands for, by the title of its group. */
const otherKeys: Record<string, Row[]> = {
  "Any selection": [
    ["Paste", "Mod+V"],
    ["Move", "Shift+Arrows"],
  ],
  "Getting about": [
    ["Follow edges, or pan", "Arrows"],
    ["Zoom in", "+"],
    ["Zoom out", "-"],
    ["Fit to view", "0"],
  ],
};

const byPointer: Row[] = [
  ["Add a state", "Double-click"],
  ["Send a message", "Drag from ⊕"],
  ["Join", "Drag ⊕ to a message"],
  ["Reconnect", "Drag an arrow’s end"],
  ["Select more", "Shift-click, Shift-drag"],
  ["Do not snap", "Hold Alt"],
];

/** Lists the keys. Where nothing can be changed, it lists only those that still work. */
export function showKeys(groups: ActionGroup[], editable: boolean): void {
  const section = (title: string, rows: Row[], show: (how: string) => (Node | string)[]) =>
    rows.length > 0 &&
    h(
      "section",
      {},
      h("h3", {}, title),
      h("dl", {}, ...rows.flatMap(([what, how]) => [h("dt", {}, what), h("dd", {}, ...show(how))])),
    );
  const sections = groups.map(({ title, actions }) => {
    const listed = actions.filter(({ unlisted, harmless }) => !unlisted && (editable || harmless));
    const rows = listed.flatMap(({ name, keys: [key] }): Row[] => (key ? [[name.replace("…", ""), key]] : []));
    const others = editable || title === "Getting about" ? (otherKeys[title] ?? []) : [];
    return section(title, [...rows, ...others], (key) => keyParts(key).map((part) => h("kbd", {}, part)));
  });
  const { body } = new Dialog("Keys", "keys");
  body.tabIndex = 0;
  body.append(h("div", {}, editable && section("By mouse or finger", byPointer, (how) => [how]), ...sections));
}
