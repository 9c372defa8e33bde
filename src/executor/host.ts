// What the executor needs from the program that embeds it.
import type { Palette } from '../diagnostics/colour.ts';
import type { Environment } from './system/command.ts';

export const STDOUT = 1;
export const STDERR = 2;
export type Stream = typeof STDOUT | typeof STDERR;

export interface Terminal {
  columns(): number;
  palette: Palette;
}

export interface Host {
  /** Writes one byte a character, and returns when they are written: children share these streams. */
  write(stream: Stream, bytes: string): void;
  /** Set once a write has failed, as when `head` has read enough. */
  outputClosed: boolean;
  /** Set where both streams lead to a terminal that can redraw a line. */
  terminal: Terminal | undefined;
  inputIsTerminal: boolean;
  environment: Environment;
  /** The program and arguments that start this make again. */
  command: string[];
  /** Told of each command whose failure fails its target. */
  onFailure?: (target: string, command: string, environment: Environment) => void;
}
