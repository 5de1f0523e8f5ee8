import { Hub } from "./hub";
import { Signal } from "./signal";

/** Messages from the server, by type. Each feature adds its own in its messages.ts. */
export interface Incoming {
  refusal: { request: string; message: string };
}

/** Messages to the server, by type. Each feature adds its own in its messages.ts. */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging
export interface Outgoing {}

const firstRetry = 250;
const slowestRetry = 5000;

/** The page's WebSocket, which reconnects by itself. docs/protocol.md lists the messages. */
export class Socket extends Hub<Incoming> {
  readonly state = new Signal<"connecting" | "open" | "lost">("connecting");
  private socket?: WebSocket;
  private retry = firstRetry;

  connect(path: string): void {
    const url = new URL(path, location.href);
    url.protocol = url.protocol.replace("http", "ws");
    this.socket = new WebSocket(url);
    this.socket.onopen = () => {
      this.retry = firstRetry;
      this.state.set("open");
    };
    this.socket.onmessage = (event: MessageEvent<string>) => {
      const message: { type: keyof Incoming; data: Incoming[keyof Incoming] } = JSON.parse(event.data);
      this.emit(message.type, message.data);
    };
    this.socket.onclose = () => {
      this.state.set("lost");
      setTimeout(() => this.connect(path), this.retry * (1 + Math.random() / 2));
      this.retry = Math.min(2 * this.retry, slowestRetry);
    };
  }

  /** Drops the message while the socket is closed: watch `state` to catch up. */
  send<Type extends keyof Outgoing>(type: Type, data: Outgoing[Type]): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify({ type, data }));
  }
}
