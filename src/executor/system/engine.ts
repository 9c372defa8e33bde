// Tunes V8 for a large graph, which is read in well under a second with a second thread asking for file times.
import { v8 } from './lazy-modules.ts';

/** V8 complains on stderr of a flag that it doesn't know, so later versions are left as they are. */
const LATEST_KNOWN_VERSION = 13;
const SHORT_RUN_SECONDS = 1;

let current = '';

/**
 * The optimising compiler takes a core from the two threads, and repays that only in a long run. A young generation that
 * grows costs a page fault for each new page. Small graphs do without this, since after a change of flags Node compiles
 * its own modules anew.
 */
export function tuneForLargeGraph(): void {
  const flags =
    process.uptime() < SHORT_RUN_SECONDS
      ? '--no-opt --semi-space-growth-factor=1'
      : '--opt --semi-space-growth-factor=2';
  if (flags === current || Number.parseInt(process.versions.v8) > LATEST_KNOWN_VERSION) return;
  v8().setFlagsFromString((current = flags));
}
