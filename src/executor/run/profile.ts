// Records what ran when, in the trace format that chrome://tracing and Perfetto open.
import { toUnicode } from '../text/bytes.ts';

export class Profile {
  private readonly events: object[] = [];
  /** Jobs that overlap are drawn on different rows. */
  private readonly busyRows = new Set<number>();
  private readonly origin = process.hrtime.bigint();

  /** Returns the function that ends the span. */
  begin(name: string, category: string, details: Record<string, string> = {}): () => void {
    let row = 0;
    while (this.busyRows.has(row)) row++;
    this.busyRows.add(row);
    const start = this.microseconds();
    const args = Object.fromEntries(Object.entries(details).map(([key, value]) => [key, toUnicode(value)]));
    return () => {
      this.busyRows.delete(row);
      const dur = this.microseconds() - start;
      this.events.push({ name: toUnicode(name), cat: category, ph: 'X', ts: start, dur, pid: 1, tid: row, args });
    };
  }

  toJson(): string {
    return `{"traceEvents":[\n${this.events.map((event) => JSON.stringify(event)).join(',\n')}\n]}\n`;
  }

  private microseconds(): number {
    return Number((process.hrtime.bigint() - this.origin) / 1000n);
  }
}
