// Job slots, shared with other makes through GNU make's jobserver: a pipe that holds one byte for each free slot.
// Every make has one slot without asking.
import fs from 'node:fs';
import { net, os } from '../system/lazy-modules.ts';
import { isSameFile, openPipes, readAvailable, type Pipe } from './pipes.ts';

const TOKEN = '+'.charCodeAt(0);
const MAX_TOKENS = 4096;
const TOKEN_POLL_MS = 5;
const LOAD_POLL_MS = 250;

export class Slots {
  maxLoad: number | undefined;
  private used = 0;
  private readonly tokens: number[] = [];
  private readonly byte = Buffer.alloc(1);
  private pipe: Pipe | undefined;
  private timer: NodeJS.Timeout | undefined;
  private closePipe = () => {};

  constructor(private readonly limit: number) {}

  /** Joins a parent's jobserver. Undefined if the parent didn't pass the pipe on. */
  static join(address: string): Slots | undefined {
    const slots = new Slots(Infinity);
    try {
      return slots.connect(address) ? slots : undefined;
    } catch {
      return undefined;
    }
  }

  get serial(): boolean {
    return this.limit === 1;
  }

  /** Where another make may free a slot, `retry` is called after a while. */
  acquire(retry: () => void): boolean {
    clearTimeout(this.timer);
    if (this.used > 0) {
      if (this.maxLoad !== undefined && os().loadavg()[0]! >= this.maxLoad) return this.later(retry, LOAD_POLL_MS);
      if (this.pipe) {
        if (!readAvailable(this.pipe.reader, this.byte)) return this.later(retry, TOKEN_POLL_MS);
        this.tokens.push(this.byte[0]!);
      } else if (this.used >= this.limit) {
        return false;
      }
    }
    this.used++;
    return true;
  }

  release(): void {
    clearTimeout(this.timer);
    this.used--;
    const token = this.tokens.pop();
    if (token !== undefined) fs.writeSync(this.pipe!.writer, Buffer.of(token));
  }

  /** The descriptors to give a sub-make. The pipe is made for the first one: until then, counting is enough. */
  share(): number[] {
    if (!this.pipe && this.limit > 1 && this.limit !== Infinity) this.serve();
    // A named pipe, which has one descriptor for both ends, is opened by each make for itself.
    return this.pipe && this.pipe.reader !== this.pipe.writer ? [this.pipe.blockingReader, this.pipe.writer] : [];
  }

  close(): void {
    clearTimeout(this.timer);
    this.closePipe();
  }

  private later(retry: () => void, delay: number): false {
    this.timer = setTimeout(retry, delay);
    return false;
  }

  private serve(): void {
    const [pipe] = openPipes(1);
    if (!pipe) return;
    this.pipe = pipe;
    this.closePipe = () => [pipe.reader, pipe.blockingReader, pipe.writer].forEach((each) => fs.closeSync(each));
    while (this.tokens.length < this.used - 1) this.tokens.push(TOKEN);
    fs.writeSync(pipe.writer, Buffer.alloc(Math.min(this.limit - this.used, MAX_TOKENS), TOKEN));
  }

  private connect(address: string): boolean {
    const { O_RDONLY, O_RDWR, O_NONBLOCK } = fs.constants;
    if (address.startsWith('fifo:')) {
      const descriptor = fs.openSync(address.slice('fifo:'.length), O_RDWR | O_NONBLOCK);
      this.pipe = { reader: descriptor, blockingReader: descriptor, writer: descriptor };
      this.closePipe = () => fs.closeSync(descriptor);
      return true;
    }
    const [blockingReader = -1, writer = -1] = address.split(',').map(Number);
    if (!isInheritedPipe(blockingReader) || !isInheritedPipe(writer)) return false;
    const reader = fs.openSync(`/dev/fd/${blockingReader}`, O_RDONLY | O_NONBLOCK);
    this.pipe = { reader, blockingReader, writer };
    // Only Linux opens the pipe anew. Elsewhere the flag is ignored, and a socket is Node's one way to set it.
    const socket = process.platform === 'linux' ? undefined : new (net().Socket)({ fd: reader, readable: false });
    this.closePipe = () => (socket ? socket.destroy() : fs.closeSync(reader));
    return true;
  }
}

/** Where the parent closed the jobserver's descriptors, Node's own pipes may have taken their numbers. */
function isInheritedPipe(descriptor: number): boolean {
  const own = fs.fstatSync(descriptor);
  if (!own.isFIFO()) return false;
  const folder = `/proc/${process.ppid}/fd`;
  let held: string[];
  try {
    held = fs.readdirSync(folder);
  } catch {
    return true;
  }
  return held.some((name) => {
    const parents = fs.statSync(`${folder}/${name}`, { throwIfNoEntry: false });
    return parents !== undefined && isSameFile(own, parents);
  });
}
