// A draft may get its link while a reload is already under way, which then opens the draft's address.

import { tryStorage } from "../core/storage";

const key = "quadrille.moved";

/** Notes, for this tab's next page, that the draft at one path is now the diagram at another. */
export function noteMove(from: string, to: string): void {
  tryStorage(() => sessionStorage.setItem(key, JSON.stringify({ from, to })));
}

/** Goes on to the diagram, if this page is a reload of a draft that has become one. */
export function followMove(): void {
  tryStorage(() => {
    const move: { from: string; to: string } | null = JSON.parse(sessionStorage.getItem(key) ?? "null");
    sessionStorage.removeItem(key);
    const [navigation] = performance.getEntriesByType("navigation");
    const reloaded = navigation instanceof PerformanceNavigationTiming && navigation.type === "reload";
    if (reloaded && move?.from === location.pathname) location.replace(move.to);
  });
}
