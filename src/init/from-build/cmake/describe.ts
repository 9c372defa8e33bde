// Puts together the description of one configured CMake build.
import { basename } from 'node:path';
import { unique } from '../../collections.ts';
import type { OldBuild, OldCheck, OldTarget } from '../description.ts';
import type { TreeCopy } from '../tree-copy.ts';
import type { Answer } from './answer.ts';
import { readChecks } from './checks.ts';
import { withExternals } from './fetched.ts';
import { understood } from './file-api.ts';
import { readInstalls } from './installs.ts';
import { isInExcludedFolder, unneededTargets } from './left-out.ts';
import { readInstalledLinks } from './links.ts';
import { readCommands, readCopies, readTemplates } from './made-files.ts';
import { notesOn } from './notes.ts';
import { readOptions } from './options.ts';
import { addCmakePackages } from './packages.ts';
import { askForPrograms } from './programs.ts';
import { readTargets } from './targets.ts';
import { readTests } from './tests.ts';

/** `asked` are the checks of an earlier run, which a project may pass over once their answers are in the cache. */
export async function describe(answer: Answer, copy: TreeCopy, asked: OldCheck[] = []): Promise<OldBuild> {
  const build = understood('CMake', (): OldBuild => {
    const cached = (name: string) => answer.replies.cache.get(name)?.value || undefined;
    const targets = readTargets(answer);
    const { checks, flags } = readChecks(answer, asked);
    const options = readOptions(answer);
    const installs = readInstalls(answer);
    const installedLinks = readInstalledLinks(answer, targets, installs);
    for (const target of targets)
      if (isInExcludedFolder(answer.callsByTarget.get(target.name)?.[0]?.source ?? '', answer))
        delete target.installDir;
    addCmakePackages(answer, targets, installs);
    addRefusedFlags(targets, flags);
    const templates = readTemplates(answer, checks, options);
    askForPrograms(templates, checks, answer);
    return {
      name: cached('CMAKE_PROJECT_NAME'),
      version: cached('CMAKE_PROJECT_VERSION'),
      description: cached('CMAKE_PROJECT_DESCRIPTION'),
      targets,
      templates: [...templates, ...readCopies(answer, targets)],
      commands: readCommands(answer, targets),
      checks,
      options,
      tests: [],
      installs: installs.filter(
        ({ destination }) => !installedLinks.some(({ name }) => name === basename(destination)),
      ),
      installedLinks,
      prefix: answer.prefix,
      packages: packagesIn(answer),
      optionalFlags: [...flags.keys()],
      variants: [],
      notes: [],
    };
  });
  const { tests, notes } = await readTests(answer, build.targets, copy);
  const whole = withExternals({ ...build, tests }, answer);
  const unneeded = unneededTargets(whole, answer);
  return {
    ...whole,
    targets: whole.targets.filter(({ name }) => !unneeded.includes(name)),
    notes: [...notesOn(answer, whole, unneeded), ...notes],
  };
}

/** Another compiler may accept a warning that this one refused. It goes where all the accepted warnings went. */
function addRefusedFlags(targets: OldTarget[], tried: Map<string, boolean>): void {
  const warnings = [...tried].filter(([flag]) => /^-W(?!no-)[\w=+-]+$/.test(flag));
  const [accepted, refused] = [true, false].map((wanted) =>
    warnings.filter(([, ok]) => ok === wanted).map(([flag]) => flag),
  );
  for (const source of targets.flatMap(({ sources }) => sources))
    if (accepted!.length > 0 && accepted!.every((flag) => source.flags.includes(flag)))
      source.flags = [...source.flags, ...refused!];
}

function packagesIn({ calls }: Answer): string[] {
  const asking = calls.filter(({ command, isOwn }) => isOwn && /^pkg_(?:check_modules|search_module)$/.test(command));
  const words = asking.flatMap((call) => call.words.slice(1)).filter((word) => !/^[A-Z_]+$/.test(word));
  return unique(words.map((word) => word.replace(/\s*[<>=].*/, '')).filter(Boolean));
}
