// Puts together the description of one configured CMake build.
import { unique } from '../../collections.ts';
import { listed } from '../../wording.ts';
import type { OldBuild, OldTarget } from '../description.ts';
import type { TreeCopy } from '../tree-copy.ts';
import type { Answer } from './answer.ts';
import { readChecks } from './checks.ts';
import { understood } from './file-api.ts';
import { addCmakePackages, readInstalls } from './installs.ts';
import { readCommands, readTemplates } from './made-files.ts';
import { readOptions } from './options.ts';
import { readTargets } from './targets.ts';
import { readTests } from './tests.ts';

const OTHER_SYSTEMS = ['WIN32', 'MSVC', 'MINGW', 'CYGWIN', 'APPLE', 'ANDROID', 'EMSCRIPTEN'];
const USUAL_CUSTOM_TARGETS = /^(?:uninstall|check|(?:dist)?clean.*)$/;

export async function describe(answer: Answer, copy: TreeCopy): Promise<OldBuild> {
  const build = understood('CMake', (): OldBuild => {
    const cached = (name: string) => answer.replies.cache.get(name)?.value || undefined;
    const targets = readTargets(answer);
    const { checks, flags } = readChecks(answer);
    const options = readOptions(answer);
    const installs = readInstalls(answer);
    addCmakePackages(answer, targets, installs);
    addRefusedFlags(targets, flags);
    return {
      name: cached('CMAKE_PROJECT_NAME'),
      version: cached('CMAKE_PROJECT_VERSION'),
      description: cached('CMAKE_PROJECT_DESCRIPTION'),
      targets,
      templates: readTemplates(answer, new Set([...checks, ...options].map(({ name }) => name))),
      commands: readCommands(answer, targets),
      checks,
      options,
      tests: [],
      installs,
      prefix: answer.prefix,
      packages: packagesIn(answer),
      optionalFlags: [...flags.keys()],
      variants: [],
      notes: notesOn(answer),
    };
  });
  const { tests, notes } = await readTests(answer, build.targets, copy);
  return { ...build, tests, notes: [...build.notes, ...notes] };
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

function notesOn({ calls }: Answer): string[] {
  const own = (...commands: string[]) => calls.filter(({ isOwn, command }) => isOwn && commands.includes(command));
  const tested = new Set(own('if', 'elseif').flatMap(({ words }) => words));
  const lists: [string, string[]][] = [
    [
      'Only the branches for this system and compiler were read, not those for',
      OTHER_SYSTEMS.filter((name) => tested.has(name)),
    ],
    [
      'Not carried over: the custom targets',
      own('add_custom_target')
        .map(({ words }) => words[0]!)
        .filter((name) => !USUAL_CUSTOM_TARGETS.test(name)),
    ],
    [
      'Not carried over: the steps before or after linking',
      own('add_custom_command').flatMap(({ words }) => (words[0] === 'TARGET' ? words[1]! : [])),
    ],
    [
      'Not carried over: the downloads and outside builds',
      own('fetchcontent_declare', 'externalproject_add').map(({ words }) => words[0]!),
    ],
    [
      'Not carried over: the scripts of',
      own('install').flatMap(({ words }) => (/^(?:CODE|SCRIPT)$/.test(words[0] ?? '') ? `install(${words[0]})` : [])),
    ],
  ];
  return lists.filter(([, names]) => names.length > 0).map(([start, names]) => `${start} ${listed(unique(names), 7)}`);
}
