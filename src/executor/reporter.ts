// Everything that make itself says: messages in GNU make's forms, and the progress line.
import { PLAIN } from '../diagnostics/colour.ts';
import { DeliberateError, type Location, type MakeError } from './errors.ts';
import { STDERR, STDOUT, type Host, type Stream } from './host.ts';
import { readFile } from './system/disk.ts';
import { toBytes, toUnicode } from './text/bytes.ts';

export type Writer = (stream: Stream, bytes: string) => void;

const ERASE_LINE = '\r\x1b[K';
const WIDEST_EXCERPT = 160;

export class Reporter {
  /** `make`, or `make[2]` in a sub-make. */
  readonly program: string;
  /** The directory to announce before the first output. */
  directory: string | undefined;
  private entered: string | undefined;
  private diverted: Writer | undefined;
  private progress = '';
  private progressDrawn = false;
  private atLineStart = true;

  constructor(
    readonly host: Host,
    level: number,
  ) {
    this.program = level > 0 ? `make[${level}]` : 'make';
  }

  /** Sends whatever `action` says to `writer`, so that it stays with a job's output. */
  divert<T>(writer: Writer, action: () => T): T {
    const before = this.diverted;
    this.diverted = writer;
    try {
      return action();
    } finally {
      this.diverted = before;
    }
  }

  write(stream: Stream, bytes: string): void {
    if (this.diverted) this.diverted(stream, bytes);
    else this.writeNow(stream, bytes);
  }

  writeNow(stream: Stream, bytes: string): void {
    if (bytes === '') return;
    this.yieldScreen();
    this.host.write(stream, bytes);
    this.atLineStart = bytes.endsWith('\n');
    this.drawProgress();
  }

  say(message: string): void {
    this.write(STDOUT, `${this.program}: ${message}\n`);
  }

  warn(message: string, location?: Location): void {
    this.write(STDERR, `${location ? `${location.file}:${location.line}` : this.program}: ${message}\n`);
  }

  fatal(error: MakeError): void {
    this.warn(`*** ${error.message}.  Stop.`, error.location);
    if (!(error instanceof DeliberateError)) this.excerpt(error.location);
    this.hint(error.hint);
  }

  private excerpt(location: Location | undefined): void {
    const text = location && sourceLine(location);
    if (!text) return;
    this.write(STDERR, `${this.palette.dim(`  ${location.line} | `)}${printable(text, WIDEST_EXCERPT)}\n`);
  }

  hint(hint: string | undefined): void {
    if (hint) this.write(STDERR, `  ${this.palette.cyan('hint:')} ${hint}\n`);
  }

  get palette() {
    return this.host.terminal?.palette ?? PLAIN;
  }

  /** Called before anything is written, by make or by a child that shares its streams. */
  yieldScreen(): void {
    this.eraseProgress();
    if (this.directory === undefined || this.entered !== undefined) return;
    this.entered = this.directory;
    this.host.write(STDOUT, `${this.program}: Entering directory '${this.entered}'\n`);
  }

  /** An empty text removes the line. */
  showProgress(text: string): void {
    if (text === this.progress && this.progressDrawn) return;
    this.progress = text;
    if (text === '') this.eraseProgress();
    else this.drawProgress();
  }

  close(): void {
    this.showProgress('');
    if (this.entered !== undefined) this.host.write(STDOUT, `${this.program}: Leaving directory '${this.entered}'\n`);
  }

  private drawProgress(): void {
    const { terminal } = this.host;
    if (!terminal || this.progress === '' || !this.atLineStart) return;
    // With wrapping off, wide characters can't spill onto a second line, which would never be erased.
    const line = terminal.palette.bold(printable(this.progress, terminal.columns() - 1));
    this.host.write(STDOUT, `${ERASE_LINE}\x1b[?7l${line}\x1b[?7h`);
    this.progressDrawn = true;
  }

  private eraseProgress(): void {
    if (this.progressDrawn) this.host.write(STDOUT, ERASE_LINE);
    this.progressDrawn = false;
  }
}

function sourceLine({ file, line }: Location): string | undefined {
  try {
    return readFile(file).split(/\r?\n/, line)[line - 1];
  } catch {
    return undefined;
  }
}

/** A control character in a Makefile must not drive the terminal. */
function printable(bytes: string, width: number): string {
  const shown = toUnicode(bytes).slice(0, width);
  return toBytes(shown.replace(/(?!\t)\p{Cc}/gu, '?'));
}
