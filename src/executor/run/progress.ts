// Counts the recipes that have run and are still to run.

export class Progress {
  private done = 0;
  private readonly running = new Set<string>();
  private expected: Set<string> | undefined;
  private forecast = () => new Set<string>();

  /** The forecast is made when the first recipe starts, so a build with nothing to do doesn't pay for it. */
  begin(forecast: () => Set<string>): void {
    this.forecast = forecast;
    this.expected = undefined;
    this.done = 0;
  }

  start(name: string): void {
    (this.expected ??= this.forecast()).delete(name);
    this.running.add(name);
  }

  skip(name: string): void {
    this.expected?.delete(name);
  }

  end(name: string): void {
    this.running.delete(name);
    this.done++;
  }

  /** What goes before the first line of the next job to end. */
  get label(): string | undefined {
    return this.total > 1 ? this.count(this.done + 1) : undefined;
  }

  get line(): string {
    return this.running.size === 0 ? '' : `${this.count(this.done)} ${[...this.running].join(', ')}`;
  }

  private get total(): number {
    return this.done + this.running.size + (this.expected?.size ?? 0);
  }

  private count(done: number): string {
    const total = String(this.total);
    return `[${String(done).padStart(total.length)}/${total}]`;
  }
}
