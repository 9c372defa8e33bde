// Shares the screen among jobs. A job that runs alone has it to itself; the others' output is held until they end.
import { STDERR, STDOUT, type Stream } from '../host.ts';
import type { Reporter, Writer } from '../reporter.ts';
import { Channels, type Channel } from './channel.ts';
import { Progress } from './progress.ts';

/** Held output is shown after this long, since a server or a watcher never ends. */
const MAX_HOLD_MS = 10_000;

export class Console {
  readonly progress: Progress | undefined;
  readonly channels: Channels;
  /** The argument of -O. */
  outputSync: string | undefined;
  private readonly outputs = new Set<JobOutput>();

  /** `shared` says that a parent make has other jobs that write to the same place. */
  constructor(
    readonly reporter: Reporter,
    readonly shared: boolean,
    showProgress: boolean,
  ) {
    const { terminal } = reporter.host;
    this.progress = terminal && showProgress && !shared ? new Progress() : undefined;
    this.channels = new Channels(terminal?.columns(), (stream, bytes) => reporter.writeNow(stream, bytes));
  }

  get activeJobs(): number {
    return this.outputs.size;
  }

  open(output: JobOutput, alone: boolean): void {
    output.usesScreen = this.outputSync === 'none' || (alone && !this.shared);
    this.outputs.add(output);
    this.progress?.start(output.name);
    this.refresh();
    if (output.usesScreen) output.release();
  }

  close(output: JobOutput): void {
    output.end();
    this.outputs.delete(output);
    this.progress?.end(output.name);
    this.refresh();
  }

  /** The last job that runs may be a program that asks the user something. */
  releaseLast(): void {
    if (!this.shared) for (const output of this.outputs) output.release();
  }

  /** The progress line gives way to any job that writes to the screen as it goes. */
  refresh(): void {
    if (!this.progress) return;
    const hidden = [...this.outputs].some((output) => output.usesScreen);
    this.reporter.showProgress(hidden ? '' : this.progress.line);
  }
}

export class JobOutput {
  held = true;
  usesScreen = false;
  private chunks: [Stream, string][] = [];
  private channel: Channel | undefined;
  private timer: NodeJS.Timeout | undefined;
  private labelled = false;

  constructor(
    private readonly console: Console,
    readonly name: string,
  ) {}

  /** For what make says on the job's behalf. */
  readonly write: Writer = (stream, bytes) => {
    this.chunks.push([stream, bytes]);
    if (!this.held) this.flush();
  };

  /** The standard output and error for a command. A sub-make keeps its own jobs' output together, so it isn't caught. */
  async descriptors(recursive: boolean): Promise<[number, number]> {
    const { console } = this;
    if (this.held && (!recursive || console.outputSync === 'recurse')) {
      this.channel ??= await console.channels.take(this.receive);
      if (this.channel) return this.channel.descriptors;
    }
    this.flush();
    this.takeScreen();
    console.reporter.yieldScreen();
    return [STDOUT, STDERR];
  }

  async commandEnded(): Promise<void> {
    await this.channel?.drain();
    if (this.console.outputSync === 'line') this.flush();
  }

  release(): void {
    this.held = false;
    if (this.timer) this.takeScreen();
    // Until the command prints something itself, its echoed line can wait and the progress line can stay.
    if (this.usesScreen) this.flush();
  }

  end(): void {
    clearTimeout(this.timer);
    this.flush();
    if (this.channel) this.console.channels.release(this.channel);
  }

  private readonly receive: Writer = (stream, bytes) => {
    if (bytes === '') return;
    if (this.chunks.length === 0) this.labelled = true;
    if (!this.held) this.takeScreen();
    this.write(stream, bytes);
    const { outputSync } = this.console;
    this.timer ??= setTimeout(() => outputSync ?? this.release(), MAX_HOLD_MS);
  };

  private takeScreen(): void {
    if (this.usesScreen) return;
    this.usesScreen = true;
    this.console.refresh();
  }

  private flush(): void {
    const { reporter, progress } = this.console;
    const merged: [Stream, string][] = [];
    for (const [stream, bytes] of this.chunks.splice(0)) {
      const label = this.labelled || stream !== STDOUT ? undefined : progress?.label;
      this.labelled = true;
      if (merged.at(-1)?.[0] === stream) merged.at(-1)![1] += bytes;
      else merged.push([stream, label ? `${reporter.palette.dim(label)} ${bytes}` : bytes]);
    }
    for (const [stream, bytes] of merged) reporter.writeNow(stream, bytes);
  }
}
