// `gen-make make`: the bundled make, on this process's streams.
import fs from 'node:fs';
import { paletteFor } from '../diagnostics/colour.ts';
import { errorCode, UsageError } from '../executor/errors.ts';
import { STDERR, STDOUT, type Host, type Stream } from '../executor/host.ts';
import { make, readArguments } from '../executor/make.ts';
import { inheritedOptions } from '../executor/options/makeflags.ts';
import { HANGUP_IS_IGNORED } from '../executor/system/inheritance.ts';
import { os, tty } from '../executor/system/lazy-modules.ts';
import { restoreNodeVariables } from '../executor/system/self-command.ts';
import { toBytes, toUnicode } from '../executor/text/bytes.ts';
import { packageFile } from '../package-files.ts';
import { helpText, versionText } from './make-help.ts';

const WRONG_USAGE = 2;

// This is done on loading, so that it also holds while `gen-make build` configures.
if (HANGUP_IS_IGNORED) process.on('SIGHUP', () => {});

/**
 * Takes make's own arguments, and returns its exit status. It may be called many times, but not concurrently.
 * After a signal it cleans up and raises the signal again, which ends the process unless the caller listens for it.
 */
export async function runMake(args: string[], onFailure?: Host['onFailure']): Promise<number> {
  const host = Object.assign(processHost(), { onFailure });
  try {
    const invocation = readArguments(originalBytes(args, 'cmdline'), host);
    const { help, version } = invocation.options;
    if (help || version) {
      host.write(STDOUT, help ? helpText() : versionText());
      return 0;
    }
    const { status, signal } = await make(invocation);
    if (!signal) return status;
    // A shell stops its loop or script only if the child died of the signal.
    process.kill(process.pid, signal);
    return 128 + os().constants.signals[signal];
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    host.write(STDERR, `make: ${error.message}\nRun 'gen-make make --help' for the options.\n`);
    return WRONG_USAGE;
  }
}

/** Whether a parallel make has started this process, and offers it job slots. */
export function hasParentJobserver(): boolean {
  return inheritedOptions(processEnvironment()).jobserver !== undefined;
}

function processHost(): Host {
  const onTerminal = isTerminal(STDOUT) && isTerminal(STDERR) && process.env.TERM !== 'dumb';
  const host: Host = {
    // process.stdout would queue its writes, and make a pipe non-blocking for the children too.
    write: (stream, bytes) =>
      (host.outputClosed = !writeAll(stream, Buffer.from(bytes, 'latin1')) || host.outputClosed),
    outputClosed: false,
    terminal: onTerminal
      ? { columns: () => process.stdout.columns || 80, palette: paletteFor({ isTTY: true }) }
      : undefined,
    get inputIsTerminal() {
      return isTerminal(0);
    },
    environment: processEnvironment(),
    command: [process.execPath, packageFile('dist/main.js'), 'make'],
  };
  return host;
}

function processEnvironment(): Map<string, string> {
  const entries = originalBytes(
    Object.entries(process.env).map(([name, value]) => `${name}=${value}`),
    'environ',
  );
  return restoreNodeVariables(
    new Map(entries.map((entry) => [entry.slice(0, entry.indexOf('=')), entry.slice(entry.indexOf('=') + 1)])),
  );
}

/** Node replaces bytes that aren't UTF-8 in arguments and the environment. On Linux, /proc has the original ones. */
function originalBytes(texts: string[], list: 'cmdline' | 'environ'): string[] {
  const path = `/proc/self/${list}`;
  const damaged = texts.some((text) => text.includes('\ufffd')) && fs.existsSync(path);
  const originals = damaged ? fs.readFileSync(path, 'latin1').split('\0') : [];
  return texts.map((text) => originals.find((bytes) => toUnicode(bytes) === text) ?? toBytes(text));
}

function isTerminal(descriptor: number): boolean {
  return fs.fstatSync(descriptor).isCharacterDevice() && tty().isatty(descriptor);
}

function writeAll(stream: Stream, data: Buffer): boolean {
  for (let written = 0; written < data.length;) {
    try {
      written += fs.writeSync(stream, data, written);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') return false;
      // Someone else made the stream non-blocking, and it is full.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
  return true;
}
