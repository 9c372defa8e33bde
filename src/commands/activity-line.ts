// Shows what a long step is doing: one line that is rewritten in a terminal, and a line for each step elsewhere.
import type { ActivityListener } from '../init/from-build/tree-copy.ts';
import { printable } from '../init/wording.ts';

export async function withActivityLine<Result>(work: (show: ActivityListener) => Promise<Result>): Promise<Result> {
  const { stderr } = process;
  const isTerminal = stderr.isTTY && process.env.TERM !== 'dumb';
  let shown = '';
  const show: ActivityListener = (activity, lastLine) => {
    const line = printable(lastLine?.trim() ? `${activity}: ${lastLine.trim()}` : activity);
    // In a log, the counted rounds of one step would only be noise.
    const step = activity.replace(/: \d+\/\d+$/, '');
    if (isTerminal) stderr.write(`\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}`);
    else if (step !== shown) stderr.write(`${step}\n`);
    shown = step;
  };
  try {
    return await work(show);
  } finally {
    if (isTerminal) stderr.write('\r\x1b[K');
  }
}
