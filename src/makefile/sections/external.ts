// An `external` target: the rules that fetch it, and that run its command, CMake or Meson.
import { builtMark, fetchedMark } from '../../plan/commands.ts';
import { ALWAYS } from '../../plan/guard.ts';
import type { External, List, PlannedTarget } from '../../plan/model.ts';
import type { Expressions } from '../expressions.ts';
import { scriptOf } from '../script.ts';
import { shellWord } from '../../shell-word.ts';
import type { Expression, Statement } from '../syntax.ts';
import { apply, assign, BLANK, call, inRule, line, mention, need, rule, spaced, text, variable } from '../syntax.ts';
import { commandStatements, restatRule, runRule } from './commands.ts';
import type { Lists } from './lists.ts';

const EXPORTED_TOOLS = ['CC', 'CXX', 'AR'];

type OtherBuild = NonNullable<External['otherBuild']>;

/** Each system's words for the configuration, and for the kinds of library among the outputs. */
const SYSTEMS = {
  cmake: {
    types: ['Debug', 'Release', 'None'],
    libraries: ([first, second]: string[]) =>
      second ? [] : [`-DBUILD_SHARED_LIBS=${first === 'shared' ? 'ON' : 'OFF'}`],
  },
  meson: {
    types: ['debug', 'release', 'plain'],
    libraries: ([first, second]: string[]) => [`-Ddefault_library=${second ? 'both' : first}`],
  },
};

export function externalStatements({ target: { id }, external }: PlannedTarget, lists: Lists): Statement[] {
  if (!external) return [];
  const { expressions } = lists;
  const { outputs, fetch, otherBuild, script } = external;
  const fetched = expressions.path(fetchedMark(id));
  const command = {
    ...external,
    needs: [...(fetch ? [{ guard: ALWAYS, value: fetchedMark(id) }] : []), ...external.needs],
  };
  const hasCommand = otherBuild !== undefined || script.length > 0;
  const lead = [variable(`${id}.exports`), '; '];
  const done = otherBuild ? expressions.path(builtMark(id)) : `${id}@run`;
  return [
    need('externals'),
    assign(`${id}.files`, ':=', ...outputs.map((output) => expressions.path(output))),
    ...(fetch ? fetchStatements(id, fetch, fetched, expressions) : []),
    ...(hasCommand ? [exportStatement(id, external, lists)] : []),
    ...(otherBuild
      ? otherBuildStatements(id, command, otherBuild, done, expressions)
      : [
          ...commandStatements(id, command, expressions, {
            lead: hasCommand ? lead : '',
            exported: EXPORTED_TOOLS,
            usesWholePaths: fetch !== undefined,
          }),
          ...(hasCommand ? runRule(id, command) : waitingRule(id, inRule(variable(`${id}.needs`)))),
        ]),
    ...(outputs.length > 0 ? restatRule(id, done) : []),
  ];
}

function waitingRule(id: string, step: Expression): Statement[] {
  return [line('.PHONY:', `${id}@run`), rule({ targets: [`${id}@run`], prerequisites: [step] })];
}

function fetchStatements(
  id: string,
  { kind, address, hash, sourceDir }: NonNullable<External['fetch']>,
  mark: Expression,
  expressions: Expressions,
): Statement[] {
  return [
    need('fetches'),
    assign(`${id}.source-dir`, ':=', expressions.path(sourceDir)),
    assign(`${id}.fetch`, ':=', text(shellWord(address)), hash),
    rule({ targets: [mark], recipe: [[call('run-fetch', id, [`fetch-${kind}`, mention(`fetch-${kind}`)])]] }),
    BLANK,
  ];
}

/** Macros are among the compilers' flags too, since many builds ignore CPPFLAGS. */
function exportStatement(id: string, { projectFlags, isPositionIndependent }: External, lists: Lists): Statement {
  const flags = lists.ofProject(projectFlags);
  const forCompiler = (list: List) => [
    ...flags.of('cppflags'),
    ...flags.of(list),
    ...(isPositionIndependent ? [variable('pic-flag')] : []),
  ];
  const values: [string, Expression[]][] = [
    ...EXPORTED_TOOLS.map((tool): [string, Expression[]] => [tool, []]),
    ['CPPFLAGS', flags.of('cppflags')],
    ['CFLAGS', forCompiler('c')],
    ['CXXFLAGS', forCompiler('cxx')],
    ['LDFLAGS', flags.of('ldflags')],
  ];
  const settings = values.map(([name, own]) => [`${name}=`, call('shell-quote', spaced([...own, variable(name)]))]);
  return assign(`${id}.exports`, '=', 'export', ...settings);
}

function otherBuildStatements(
  id: string,
  command: External,
  { system, source, libraries }: OtherBuild,
  mark: Expression,
  expressions: Expressions,
): Statement[] {
  const {
    types: [debug, release, other],
    libraries: asking,
  } = SYSTEMS[system];
  const like = (name: string): Expression => expressions.test({ kind: 'config', name });
  const lead = [variable(`${id}.exports`), '; ', call(`configure-with-${system}`, id), ' ', variable(`${id}.args`)];
  return [
    need('other-builds'),
    assign(`${id}.source`, ':=', expressions.path(source)),
    assign(`${id}.build-dir`, ':=', `$(out)/gen/${id}`),
    assign(
      `${id}.build-type`,
      ':=',
      apply('if', like('debug'), debug!, apply('if', like('release'), release!, other!)),
      mention('target-system'),
    ),
    assign(
      `${id}.args`,
      '=',
      ...(libraries.length > 0 ? asking(libraries) : []),
      scriptOf(command.script, true, expressions),
    ),
    ...commandStatements(id, { ...command, script: [] }, expressions, { lead }),
    rule({
      targets: [mark],
      prerequisites: command.needs.length > 0 ? [inRule(variable(`${id}.needs`))] : [],
      recipe: [[call('run-other-build', id, system, system.toUpperCase())]],
    }),
    ...waitingRule(id, mark),
  ];
}
