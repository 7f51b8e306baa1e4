/** A cache of a few values, which forgets the one that was asked for longest ago. */
export class RecentlyUsed<T> {
  private readonly values = new Map<string, T>();

  constructor(private readonly capacity: number) {}

  get(key: string, make: () => T): T {
    const { values } = this;
    const value = values.get(key) ?? make();
    values.delete(key);
    values.set(key, value);
    if (values.size > this.capacity) values.delete(values.keys().next().value!);
    return value;
  }

  clear(): void {
    this.values.clear();
  }
}
