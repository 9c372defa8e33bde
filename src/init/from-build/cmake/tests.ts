// The tests that ctest lists. See --show-only=json-v1 in ctest(1).
import fs from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { isWithin } from '../../paths.ts';
import { listed } from '../../wording.ts';
import type { OldTarget, OldTest } from '../description.ts';
import type { TreeCopy } from '../tree-copy.ts';
import type { Answer } from './answer.ts';
import { understood } from './file-api.ts';
import { portableLine, runsScript } from './made-files.ts';
import { byKeyword, valuesAfter } from './trace.ts';

interface TestReply {
  name: string;
  command?: string[];
  properties?: { name: string; value: unknown }[];
}

export async function readTests(answer: Answer, targets: OldTarget[], copy: TreeCopy) {
  const { paths, configuration } = answer.replies;
  // ctest leaves out the command of a test whose program isn't there.
  const programs = targets.flatMap(({ type, file }) => (type === 'executable' && !fs.existsSync(file!) ? file! : []));
  for (const file of programs) {
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, '', { mode: 0o755 });
  }
  const command = [paths.ctest, '--show-only=json-v1', ...(configuration ? ['-C', configuration] : [])];
  const text = await copy.run(command, { cwd: answer.buildDir });
  for (const file of programs) fs.rmSync(file, { force: true });

  return understood('ctest', () => {
    const tests: OldTest[] = discoveredTests(answer, targets);
    const lost: string[] = [];
    for (const reply of (JSON.parse(text) as { tests: TestReply[] }).tests) {
      const properties = new Map(reply.properties?.map(({ name, value }) => [name, value]));
      if (properties.get('DISABLED') === true || reply.name.includes('_NOT_BUILT')) continue;
      const readsObjects = reply.command?.some((word) => word.includes('/CMakeFiles/'));
      const line = reply.command && !readsObjects && portableLine(reply.command, targets);
      const test = line && testOf(reply.name, line, properties, answer);
      if (!test) lost.push(reply.name);
      else if (!tests.some((other) => isSameRun(other, test))) tests.push(test);
    }
    const note = `Not carried over, since they need CMake's own build or a missing program: the tests ${listed(lost, 4)}`;
    const scripted = tests.filter((test) => runsScript(test.command)).map(({ name }) => name);
    const notes = [
      ...(lost.length > 0 ? [note] : []),
      ...(scripted.length > 0 ? [`These tests run scripts that still need cmake: ${listed(scripted, 3)}`] : []),
    ];
    return { tests: tests.map((test) => withProgramsInPlace(test, targets, answer)), notes };
  });
}

function testOf(name: string, command: string[], properties: Map<string, unknown>, { buildDir }: Answer): OldTest {
  const environment = (properties.get('ENVIRONMENT') ?? []) as string[];
  return {
    name,
    // gtest_add_tests lists each case of a program, and the program runs them all by itself.
    command: command.filter((word) => !/^--gtest_(?:filter=|also_run_disabled_tests)/.test(word)),
    directory: (properties.get('WORKING_DIRECTORY') as string | undefined) ?? buildDir,
    env: Object.fromEntries(
      environment.flatMap((pair) => (pair.includes('=') ? [pair.split(/=(.*)/s, 2)] : [])),
    ) as OldTest['env'],
    timeoutSeconds: properties.get('TIMEOUT') as number | undefined,
    mustFail: properties.get('WILL_FAIL') === true,
    mustPrint: properties.get('PASS_REGULAR_EXPRESSION') as string[] | undefined,
    mustNotPrint: properties.get('FAIL_REGULAR_EXPRESSION') as string[] | undefined,
    skipStatus: properties.get('SKIP_RETURN_CODE') as number | undefined,
    // ctest has added the order that fixtures ask for.
    after: properties.get('DEPENDS') as string[] | undefined,
  };
}

/** A script that runs in the build folder and is told of no program looks for those that it names, or is named after. */
function withProgramsInPlace(test: OldTest, targets: OldTarget[], { treeDir, buildDir }: Answer): OldTest {
  const isScript = (word: string) => isWithin(word, treeDir) || (isWithin(word, buildDir) && word.endsWith('.sh'));
  const script = test.command.slice(0, 2).find(isScript);
  const given = [...test.command, ...Object.values(test.env ?? {})];
  if (!script || given.some((word) => word !== script && word.includes(buildDir))) return test;
  if (!isWithin(test.directory, buildDir) || !fs.statSync(script, { throwIfNoEntry: false })?.isFile()) return test;
  const words = new Set(fs.readFileSync(script, 'latin1').split(/[^\w-]+/));
  const stem = basename(script).replace(/\.\w+$/, '');
  const isWanted = (name: string) => words.has(name) || name === stem;
  const programs = targets.flatMap(({ type, file }) =>
    type === 'executable' && isWanted(basename(file!)) ? file! : [],
  );
  if (programs.length === 0) return test;
  // The paths in the copy of a script that CMake wrote start from the top.
  const counterpart = isWithin(script, treeDir) ? join(treeDir, relative(buildDir, test.directory)) : treeDir;
  return { ...test, programsInPlace: programs, directory: fs.existsSync(counterpart) ? counterpart : test.directory };
}

function isSameRun(one: OldTest, other: OldTest): boolean {
  return JSON.stringify({ ...one, name: '' }) === JSON.stringify({ ...other, name: '' });
}

/** These are listed only once their program is built. */
function discoveredTests({ calls }: Answer, targets: OldTarget[]): OldTest[] {
  const keywords = [
    'WORKING_DIRECTORY',
    'EXTRA_ARGS',
    'TEST_PREFIX',
    'TEST_SUFFIX',
    'PROPERTIES',
    'DISCOVERY_TIMEOUT',
    'DISCOVERY_MODE',
  ];
  return calls
    .filter(({ command }) => /^(?:gtest|catch|doctest)_discover_tests$/.test(command))
    .flatMap(({ words, build }) => {
      const program = targets.find(({ name }) => name === words[0]);
      const parts = byKeyword(words, keywords);
      const directory = valuesAfter('WORKING_DIRECTORY', parts)[0] ?? build;
      return program
        ? { name: program.name, command: [program.file!, ...valuesAfter('EXTRA_ARGS', parts)], directory }
        : [];
    });
}
