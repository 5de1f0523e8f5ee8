/** A value that tells its watchers when it changes. */
export class Signal<T> {
  private readonly watchers: (() => void)[] = [];

  constructor(private current: T) {}

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    if (Object.is(value, this.current)) return;
    this.current = value;
    for (const watcher of this.watchers) watcher();
  }

  onChange(watcher: () => void): void {
    this.watchers.push(watcher);
  }
}

/** Runs `update` now, and again whenever one of the signals changes. */
export function watch(signals: readonly { onChange(watcher: () => void): void }[], update: () => void): void {
  for (const signal of signals) signal.onChange(update);
  update();
}
