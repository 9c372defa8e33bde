// Channels catch a command's output, so that it can be shown in one piece. Each is used by one job after another.
import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { STDERR, STDOUT, type Stream } from '../host.ts';
import type { Writer } from '../reporter.ts';
import { childProcess, net } from '../system/lazy-modules.ts';
import { outputsInUse } from '../system/proc.ts';
import { isSameFile, openPipes, readAvailable, SYSTEM_PATH, type Pipe } from './pipes.ts';

export interface Channel {
  /** What a child gets as its standard output and standard error. */
  descriptors: [number, number];
  receiver: Writer;
  /** Delivers all that has been written so far. */
  drain(): Promise<void> | void;
  /** A recipe's background process can still print afterwards. `isInUse` tells whether one has a terminal open. */
  close(isInUse: (device: string) => boolean): void;
}

const PIPES_AT_ONCE = 8;
const END_MARK = '\0gen-make: end of output\0';
const TERMINAL_TIMEOUT_MS = 2000;

export class Channels {
  private readonly all: Channel[] = [];
  private readonly free: Channel[] = [];
  private spare: Pipe[] = [];

  /** Given the terminal's width, channels are pseudo-terminals, so that tools keep their colours. */
  constructor(
    private columns: number | undefined,
    private readonly backgroundWriter: Writer,
  ) {}

  async take(receiver: Writer): Promise<Channel | undefined> {
    const channel = this.free.pop() ?? (await this.open());
    if (channel) channel.receiver = receiver;
    return channel;
  }

  release(channel: Channel): void {
    // A process that a recipe left in the background may still write.
    channel.receiver = this.backgroundWriter;
    this.free.push(channel);
  }

  close(): void {
    let inUse: Set<string> | undefined;
    for (const channel of this.all) channel.close((device) => (inUse ??= outputsInUse()).has(device));
    for (const pipe of this.spare)
      for (const each of [pipe.reader, pipe.blockingReader, pipe.writer]) fs.closeSync(each);
  }

  private async open(): Promise<Channel | undefined> {
    let channel = this.columns === undefined ? undefined : await openPseudoTerminal(this.columns);
    if (!channel) {
      this.columns = undefined;
      if (this.spare.length === 0) this.spare = openPipes(PIPES_AT_ONCE);
      // Where both streams go to one place, one pipe keeps their order.
      const pipes = this.spare.splice(0, isSameFile(fs.fstatSync(STDOUT), fs.fstatSync(STDERR)) ? 1 : 2);
      if (pipes.length === 0) return undefined;
      channel = pipeChannel(pipes);
    }
    this.all.push(channel);
    return channel;
  }
}

/** A server would die of SIGPIPE once make had ended, so `cat` takes over the reading until the last writer has gone. */
function forwardAfterExit(source: number | Readable, stream: Stream): void {
  const options = { env: { PATH: SYSTEM_PATH }, cwd: '/', detached: true };
  const cat = childProcess().spawn('cat', { ...options, stdio: [source, stream, 'ignore'] });
  cat.on('error', () => {}).unref();
}

function pipeChannel(pipes: Pipe[]): Channel {
  const buffer = Buffer.allocUnsafe(65536);
  const streamOf = (index: number): Stream => (index === 0 ? STDOUT : STDERR);
  const sockets = pipes.map(({ reader, blockingReader }, index) => {
    fs.closeSync(blockingReader);
    const socket = new (net().Socket)({ fd: reader, writable: false });
    return socket.on('data', (data) => channel.receiver(streamOf(index), data.toString('latin1')));
  });
  const channel: Channel = {
    descriptors: [pipes[0]!.writer, pipes.at(-1)!.writer],
    receiver: () => {},
    drain() {
      for (const [index, { reader }] of pipes.entries()) {
        for (let count; (count = readAvailable(reader, buffer));) {
          channel.receiver(streamOf(index), buffer.toString('latin1', 0, count));
        }
      }
    },
    close() {
      for (const [index, { reader, writer }] of pipes.entries()) {
        fs.closeSync(writer);
        const count = readAvailable(reader, buffer);
        if (count) channel.receiver(streamOf(index), buffer.toString('latin1', 0, count));
        if (count !== 0) forwardAfterExit(reader, streamOf(index));
        sockets[index]!.destroy();
      }
    },
  };
  return channel;
}

/** Node can't make a pseudo-terminal, but `script` can: it holds one open, and relays what is written to it. */
async function openPseudoTerminal(columns: number): Promise<Channel | undefined> {
  const holder = [
    `stty -opost -echo cols ${columns} rows 24 && device=$(tty) && echo $device && exec >/dev/null 2>&1 && read end`,
    'in_use() { for link in /proc/[0-9]*/fd/[12]; do [ $link -ef $device ] && return; done; }',
    'while [ "$end" = later ] && in_use; do sleep 1; done',
  ].join('\n');
  const args = process.platform === 'linux' ? ['-qfc', holder, '/dev/null'] : ['-q', '/dev/null', 'sh', '-c', holder];
  const env = { PATH: SYSTEM_PATH, SHELL: '/bin/sh' };
  const relay = childProcess().spawn('script', args, { env, stdio: ['pipe', 'pipe', 'ignore'], detached: true });
  const stopRelay = (when: 'now' | 'later') => {
    relay.stdin.on('error', () => {}).end(`${when}\n`);
    if (when === 'later') forwardAfterExit(relay.stdout, STDOUT);
    relay.stdout.destroy();
    relay.unref();
  };
  relay.stdout.setEncoding('latin1');
  const device = await new Promise<string | undefined>((resolve) => {
    relay.on('error', () => resolve(undefined)).on('exit', () => resolve(undefined));
    relay.stdout.once('data', (text: string) => resolve(/^(\/dev\/\S+)\r?\n$/.exec(text)?.[1]));
    setTimeout(() => resolve(undefined), TERMINAL_TIMEOUT_MS).unref();
  });
  if (device === undefined) return void stopRelay('now');

  const descriptor = fs.openSync(device, fs.constants.O_RDWR | fs.constants.O_NOCTTY);
  let drained: (() => void) | undefined;
  let pending = '';
  relay.on('exit', () => drained?.());
  relay.stdout.on('data', (text: string) => {
    // While the mark is awaited, text is kept back, since the mark may come in two pieces.
    pending += text;
    if (drained && !pending.includes(END_MARK)) return;
    channel.receiver(STDOUT, pending.replace(END_MARK, ''));
    pending = '';
    drained?.();
    drained = undefined;
  });
  const channel: Channel = {
    descriptors: [descriptor, descriptor],
    receiver: () => {},
    drain: () =>
      new Promise((resolve) => {
        drained = resolve;
        fs.write(descriptor, END_MARK, (error) => error && resolve());
      }),
    close(isInUse) {
      fs.closeSync(descriptor);
      stopRelay(isInUse(device) ? 'later' : 'now');
    },
  };
  return channel;
}
