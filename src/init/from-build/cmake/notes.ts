// Names what a CMake project does that its description lacks.
import { unique } from '../../collections.ts';
import { listed } from '../../wording.ts';
import type { OldBuild } from '../description.ts';
import type { Answer } from './answer.ts';
import { linksMadeBy } from './links.ts';
import { copiesMadeBy } from './made-files.ts';
import type { Call } from './trace.ts';

const OTHER_SYSTEMS = ['WIN32', 'MSVC', 'MINGW', 'CYGWIN', 'APPLE', 'ANDROID', 'EMSCRIPTEN'];
const USUAL_CUSTOM_TARGETS = /^(?:uninstall|check|(?:dist)?clean.*)$/;

/** Questions that no check can ask, with the place of the variable that gets the answer. */
const FIXED_ANSWERS: Record<string, number> = {
  try_run: 0,
  try_compile: 0,
  check_c_source_runs: 1,
  check_cxx_source_runs: 1,
  check_source_runs: 2,
  check_prototype_definition: -1,
};

export function notesOn({ calls }: Answer, { targets }: OldBuild, unneeded: string[]): string[] {
  const own = (...commands: string[]) => calls.filter(({ isOwn, command }) => isOwn && commands.includes(command));
  const tested = new Set(own('if', 'elseif').flatMap(({ words }) => words));
  const isLost = (call: Call) => linksMadeBy(call, targets).length + copiesMadeBy(call, targets).length === 0;
  const onlyPrints = ({ words: [, script = ''] }: Call) => /^\s*message\s*\([^\n]*\)\s*$/i.test(script);
  const lists: [string, string[]][] = [
    [
      'Only the branches for this system and compiler were read, not those for',
      OTHER_SYSTEMS.filter((name) => tested.has(name)),
    ],
    [
      "Fixed at this machine's answer:",
      own(...Object.keys(FIXED_ANSWERS)).flatMap(({ command, args }) => args.at(FIXED_ANSWERS[command]!) ?? []),
    ],
    ['Not carried over, since CMake builds them only on request:', unneeded],
    [
      'Not carried over: the custom targets',
      own('add_custom_target')
        .filter((call) => isLost(call) && !USUAL_CUSTOM_TARGETS.test(call.words[0]!))
        .map(({ words }) => words[0]!),
    ],
    [
      'Not carried over: the steps before or after linking',
      own('add_custom_command').flatMap((call) => (call.words[0] === 'TARGET' && isLost(call) ? call.words[1]! : [])),
    ],
    [
      'Not carried over: the downloads and outside builds',
      own('fetchcontent_declare', 'externalproject_add')
        .map(({ words }) => words[0]!)
        .filter((name) => !targets.some((target) => target.external && target.name.startsWith(name))),
    ],
    [
      'Not carried over: the scripts of',
      own('install')
        .filter((call) => /^(?:CODE|SCRIPT)$/.test(call.words[0] ?? '') && isLost(call) && !onlyPrints(call))
        .map(({ words }) => `install(${words[0]})`),
    ],
  ];
  return lists.filter(([, names]) => names.length > 0).map(([start, names]) => `${start} ${listed(unique(names), 7)}`);
}
