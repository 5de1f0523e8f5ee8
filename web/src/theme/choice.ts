import { tryStorage } from "../core/storage";

const key = "quadrille.theme";

/** Shows the theme that the user chose on any page, if it is not the system's. */
export function restoreTheme(): void {
  document.documentElement.style.colorScheme = tryStorage(() => localStorage.getItem(key)) ?? "";
}

/** The theme that is not on show. */
export function otherTheme(): "light" | "dark" {
  return (document.documentElement.style.colorScheme || systemTheme()) === "dark" ? "light" : "dark";
}

/** Going back to the system's theme follows the system again. */
export function switchTheme(): void {
  const wanted = otherTheme();
  const kept = wanted === systemTheme() ? "" : wanted;
  document.documentElement.style.colorScheme = kept;
  tryStorage(() => localStorage.setItem(key, kept));
}

function systemTheme(): "light" | "dark" {
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}
