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
  readonly state = new Signal<"connecting" | "open" | "lost" | "closed">("connecting");
  /** Counts the connections that were lost or refused. */
  readonly failures = new Signal(0);
  /** Gives the path for each new connection. */
  address = (): string => "";
  private socket?: WebSocket;
  private retry = firstRetry;
  private timer?: number;

  get isDown(): boolean {
    return this.state.value === "lost" || this.state.value === "closed";
  }

  /** Opens a connection in place of any other. */
  connect(): void {
    this.release();
    if (this.state.value === "open") this.state.set("connecting");
    const url = new URL(this.address(), location.href);
    url.protocol = url.protocol.replace("http", "ws");
    this.socket = new WebSocket(url);
    this.socket.onopen = () => this.state.set("open");
    this.socket.onmessage = (event: MessageEvent<string>) => {
      this.retry = firstRetry;
      const message: { type: keyof Incoming; data: Incoming[keyof Incoming] } = JSON.parse(event.data);
      this.emit(message.type, message.data);
    };
    this.socket.onclose = () => this.lose();
  }

  /** Gives the connection up for dead, and tries another after a pause. */
  lose(): void {
    if (this.state.value === "closed") return;
    this.release();
    this.timer = setTimeout(() => this.connect(), this.retry * (1 + Math.random() / 2));
    this.retry = Math.min(2 * this.retry, slowestRetry);
    this.state.set("lost");
    this.failures.set(this.failures.value + 1);
  }

  /** Ends the connection for good. */
  close(): void {
    this.release();
    this.state.set("closed");
  }

  /** Drops the message while the socket is closed: watch `state` to catch up. */
  send<Type extends keyof Outgoing>(type: Type, data: Outgoing[Type]): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify({ type, data }));
  }

  private release(): void {
    clearTimeout(this.timer);
    if (!this.socket) return;
    this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
    this.socket = undefined;
  }
}
