// Tunes V8 for a command that is over in about a second.
import { setFlagsFromString } from 'node:v8';

/** V8 complains on stderr of a flag that it doesn't know, so later versions are left as they are. */
const LATEST_KNOWN_VERSION = 13;

/** Most of the generator's code runs too briefly for the optimising compiler to earn back the time that it takes. */
export function tuneForShortRun(): void {
  // Once a flag has changed, Node's own modules load without their saved bytecode. So this stream is set up first.
  void process.stdout;
  if (Number.parseInt(process.versions.v8) <= LATEST_KNOWN_VERSION) setFlagsFromString('--no-opt');
}
