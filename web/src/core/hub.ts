/** Passes named events, each with its own type of data, to whoever listens. */
export class Hub<Events> {
  private readonly listeners: { [Name in keyof Events]?: ((data: Events[Name]) => void)[] } = {};

  on<Name extends keyof Events>(name: Name, listener: (data: Events[Name]) => void): void {
    this.listeners[name] = [...(this.listeners[name] ?? []), listener];
  }

  emit<Name extends keyof Events>(name: Name, data: Events[Name]): void {
    for (const listener of this.listeners[name] ?? []) listener(data);
  }
}
