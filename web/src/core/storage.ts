/** Storage may be full or switched off, and the editor works without it: a failure gives undefined. */
export function tryStorage<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
