import type { Editor } from "../core/editor";

/** Calls back if the socket was lost because its link no longer holds. A browser hides why a socket was refused. */
export function onLinkEnded({ socket }: Editor, path: () => string | undefined, ended: () => void): void {
  socket.failures.onChange(async () => {
    const asked = path();
    if (!asked) return;
    const response = await fetch(`${asked}/source`, { method: "HEAD" }).catch(() => null);
    // A proxy with no server behind it may say 404 too, but without this header.
    if (response?.status === 404 && response.headers.has("X-Robots-Tag") && asked === path()) ended();
  });
}

export const linkEnded = "This link was replaced, or the diagram was deleted.";
