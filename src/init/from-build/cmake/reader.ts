// Asks CMake: configures the copy once as the user would, and again with each option and check turned the other way.
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { failure } from '../../../diagnostics/diagnostic.ts';
import { packageFile } from '../../../package-files.ts';
import { isWithin } from '../../paths.ts';
import type { OldBuild } from '../description.ts';
import type { Reader } from '../reader.ts';
import { readAnswer, readCalls, type Answer } from './answer.ts';
import { describe } from './describe.ts';
import { writeQueries } from './file-api.ts';
import { flipsOf, lacksProgram, OFFLINE, reachesFurther, reasonForStopping } from './flips.ts';
import { ruleOutputs } from './made-files.ts';
import { findTopFolder } from './top-folder.ts';
import { useSharedExportHeaders, writtenSince } from './written-files.ts';

/** The first whose file API tells what is installed. */
const OLDEST = { major: 3, minor: 21 };

export const cmakeReader: Reader = {
  tool: 'CMake',
  buildFiles: [],
  checkTree: findTopFolder,
  async read(copy, given) {
    const { folder, options } = findTopFolder(copy.root, given);
    const folders = { treeDir: copy.sourceDir, sourceDir: resolve(copy.sourceDir, folder), buildDir: copy.buildDir };
    const misplaced = options.find((option) => /^(?:-B|--(?:build|install|preset)(?:=|$))/.test(option));
    if (misplaced)
      throw failure(`init can't pass ${misplaced} to CMake`, 'it chooses the folders itself; set variables with -D');
    const cmake = process.env.CMAKE || 'cmake';
    checkVersion(await copy.run([cmake, '--version']));
    writeQueries(copy.buildDir);
    const traceFile = join(copy.scratch, 'trace.json');
    const command = (...more: string[]) => [
      ...[cmake, '-S', folders.sourceDir, '-B', copy.buildDir, '-Wno-dev', '--no-warn-unused-cli'],
      ...['--trace-expand', '--trace-format=json-v1', `--trace-redirect=${traceFile}`],
      `-DCMAKE_PROJECT_INCLUDE=${packageFile('templates/init/ask-project.cmake')}`,
      // CMake 4 refuses a project that asks for a version before 3.5, unless it is told this.
      '-DCMAKE_POLICY_VERSION_MINIMUM=3.5',
      // Otherwise FindThreads names no library where this C library needs none, and older ones do.
      '-DCMAKE_HAVE_LIBC_PTHREAD=OFF',
      ...options,
      // These would put CMake's own files in the place of the project's sources.
      ...['-DCMAKE_UNITY_BUILD=OFF', '-DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON', '-DCMAKE_CXX_SCAN_FOR_MODULES=OFF'],
      ...more,
    ];
    const env = { CMAKE_GENERATOR: undefined, CMAKE_BUILD_TYPE: undefined };
    const configure = (activity: string) =>
      copy.run(command(), {
        activity,
        env,
        hint: 'options for CMake follow --, as in `gen-make init --from cmake -- -DWITH_X=OFF`',
      });
    const answerNow = () => readAnswer(folders, traceFile);

    // A build in the tree itself leaves a cache there, which CMake would take for the one to use.
    fs.rmSync(join(folders.sourceDir, 'CMakeCache.txt'), { force: true });
    const first = await copy.attempt(command(), { activity: 'Configuring with CMake', env });
    if (!first.ok) {
      // A library that no program can use is no fault of the old build, so it is asked again without init's programs.
      options.push('-DGEN_MAKE_WITHOUT_USERS=ON');
      await configure('Configuring with CMake');
    }
    const answer = answerNow();
    const build = await describe(answer, copy);

    const cacheFile = join(copy.buildDir, 'CMakeCache.txt');
    const cache = fs.readFileSync(cacheFile);
    const flips = flipsOf(build, answer);
    const startOfFlips = join(copy.scratch, 'start-of-flips');
    fs.writeFileSync(startOfFlips, '');
    for (const [at, { name, choice, option }] of flips.entries()) {
      forgetTests(answer);
      const { ok } = await copy.attempt(command(option, ...OFFLINE.options), {
        activity: `Trying each option and check the other way: ${at + 1}/${flips.length}`,
        env: { ...env, ...OFFLINE.env },
      });
      if (ok) {
        const variant = answerNow();
        const described = reachesFurther(variant, answer) ? undefined : await describe(variant, copy, build.checks);
        if (described && (!lacksProgram(described) || lacksProgram(build)))
          build.variants.push({ name, choice, build: { ...described, written: writtenSince(startOfFlips, variant) } });
      } else if (build.checks.some((check) => check.name === name && check.holds)) {
        const reason = reasonForStopping(readCalls(answer, traceFile));
        if (reason) (build.requirements ??= new Map()).set(name, reason);
      }
      fs.writeFileSync(cacheFile, cache);
    }
    for (const option of build.options.filter(({ value }) => typeof value === 'boolean'))
      option.isFixed = !build.variants.some(({ name }) => name === option.name);
    // The files that CMake has written must be those of the first run again.
    if (flips.length > 0) await configure('Configuring with CMake');
    if (needsBuilding(build, answer))
      await copy.attempt([cmake, '--build', copy.buildDir], {
        activity: 'Building with CMake, for the files that it makes',
      });
    useSharedExportHeaders(build);
    return build;
  },
};

/** A run without tests leaves the last run's lists of them in place. */
function forgetTests({ replies, buildDir }: Answer): void {
  for (const { build } of replies.directories)
    fs.rmSync(resolve(buildDir, build, 'CTestTestfile.cmake'), { force: true });
}

function checkVersion(said: string): void {
  const [, major, minor] = (/version (\d+)\.(\d+)/.exec(said) ?? []).map(Number);
  if (major === undefined) throw failure(`\`cmake --version\` names no version: ${said.trim().slice(0, 80)}`);
  if (major > OLDEST.major || (major === OLDEST.major && minor! >= OLDEST.minor)) return;
  throw failure(
    `init needs CMake ${OLDEST.major}.${OLDEST.minor} or later, and this is ${major}.${minor}`,
    'set CMAKE to the path of a later one',
  );
}

/** A source or header from a rule that can't be translated is kept as a copy, and only a build makes it. */
function needsBuilding({ commands, targets }: OldBuild, answer: Answer): boolean {
  const sources = new Set(targets.flatMap((target) => target.sources.map(({ path }) => path)));
  const isTranslated = (path: string) =>
    commands.some(
      ({ outputs, inputs, lines }) =>
        outputs.includes(path) &&
        !inputs.some((input) => isWithin(input, answer.buildDir)) &&
        // A command that isn't told where to write can't be sent to another folder.
        lines
          .flat()
          .some((word) => outputs.some((output) => word.includes(basename(output)) || word.endsWith(dirname(output)))),
    );
  return ruleOutputs(answer).some(
    (path) => (sources.has(path) || /\.(?:h|hpp|inc|map)$/.test(path)) && !isTranslated(path) && !fs.existsSync(path),
  );
}
