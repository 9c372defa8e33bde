// `gen-make build`: configures, then runs the bundled make on all cores.
import { availableParallelism } from 'node:os';
import { FAILED } from '../executor/schedule/build.ts';
import { toUnicode } from '../executor/text/bytes.ts';
import type { FailedStep } from '../hints/run-again.ts';
import { configNamed, prepare, writeUpdates } from './configure.ts';
import { hasParentJobserver, runMake } from './make.ts';
import { report } from './report.ts';

/** Options that go to make as they are. */
const MAKE_FLAGS = { keepGoing: '-k', dryRun: '-n', alwaysMake: '-B', silent: '-s' } as const;

export interface BuildOptions extends Partial<Record<keyof typeof MAKE_FLAGS, boolean>> {
  directory?: string;
  config?: string;
  /** `true` is a -j with no number. */
  jobs?: number | true;
  output?: string;
  force?: boolean;
  explain?: boolean;
  profile?: string;
  watch?: boolean;
}

/** `words` are goals and VAR=value. */
export async function build(words: string[], options: BuildOptions): Promise<number> {
  // The Makefile's default configuration stays as it is, so `config` isn't passed on.
  const configured = prepare({ directory: options.directory, output: options.output });
  const { root, plan, output } = configured;
  const config = options.config === undefined ? [] : [`CONFIG=${configNamed(options.config, plan)}`];
  writeUpdates(configured, options.force);
  const assignments = words.filter((word) => word.includes('='));
  const goals = words.filter((word) => !word.includes('='));
  const args = [
    // make then says where it works, which editors need to follow the compiler's paths.
    ...(root === process.cwd() ? [] : ['-C', root]),
    ...['-f', output],
    ...jobFlags(options.jobs),
    ...Object.entries(MAKE_FLAGS).flatMap(([name, flag]) => (options[name as keyof typeof MAKE_FLAGS] ? flag : [])),
    ...(options.profile === undefined ? [] : ['--profile', options.profile]),
    '--',
    ...config,
    // The Makefile removes a stale output before make looks, so make's own reason would be that it doesn't exist.
    ...(options.explain ? ['WHY=1'] : []),
    ...assignments,
    ...goals,
  ];
  const failures: FailedStep[] = [];
  const status = await runMake(args, (target, command, variables) => {
    const environment = Object.fromEntries([...variables].map(([name, value]) => [toUnicode(name), toUnicode(value)]));
    failures.push({ target: toUnicode(target), command: toUnicode(command), environment });
  });
  if (status === FAILED && failures.length > 0)
    report((await import('../hints/hints.ts')).hintsFor(failures, plan, root));
  return status;
}

/** Under a parallel make no -j is passed, since it would stop this build from sharing that make's job slots. */
function jobFlags(jobs: BuildOptions['jobs']): string[] {
  if (jobs === undefined && hasParentJobserver()) return [];
  return [`-j${typeof jobs === 'number' ? jobs : availableParallelism()}`];
}
