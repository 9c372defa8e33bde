// By default, Node 20 spends as long on optimising code and collecting garbage as on reading a large graph.
import { childProcess, v8 } from './lazy-modules.ts';

const FLAGS = '--no-turbo-inlining --interrupt-budget=250000 --semi-space-growth-factor=16';
/** Only Node 20's V8 gets the flags, since another prints a warning for one that it doesn't know. */
let isDue = process.versions.v8.startsWith('11.3.');

export function tuneForLargeGraph(): void {
  if (!isDue) return;
  isDue = false;
  // Once a flag has changed, Node's own modules load without their saved bytecode.
  childProcess();
  v8().setFlagsFromString(FLAGS);
}
