import type { EditorView } from "@codemirror/view";
import { Analysis } from "../analysis/analysis";
import { DiagramCanvas } from "../canvas";
import { Panes } from "../layout/panes";
import { createSource } from "../source/view";
import { byId } from "./dom";
import { Hub } from "./hub";
import { Socket } from "./socket";

/** What the server writes into the page: pages.Boot in Go. */
export interface Boot {
  text: string;
  socket: string;
  max_bytes: number;
  style_nonce: string;
}

/** What one feature asks of another, by name. The feature that listens adds the entry. */
export interface Commands {
  /** Shows a passing message. */
  notify: string;
}

/** All that features share. A feature is a function that takes this. */
export interface Editor {
  readonly boot: Boot;
  readonly socket: Socket;
  readonly commands: Hub<Commands>;
  readonly analysis: Analysis;
  readonly source: EditorView;
  readonly canvas: DiagramCanvas;
  readonly panes: Panes;
}

export function createEditor(): Editor {
  const boot: Boot = JSON.parse(byId("boot").textContent ?? "");
  const socket = new Socket();
  return {
    boot,
    socket,
    panes: new Panes(boot.text !== ""),
    commands: new Hub(),
    analysis: new Analysis(socket),
    source: createSource(byId("source"), boot.text, boot.style_nonce),
    canvas: new DiagramCanvas(byId("canvas"), { followsRuns: true }),
  };
}
