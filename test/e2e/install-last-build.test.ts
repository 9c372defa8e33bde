// `make install` installs what was last built, unless it is told otherwise, and leaves the build folder alone.
import { describe, expect, test } from 'vitest';
import { fileStates, stateOf } from '../support/file-states.ts';
import { defining, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';

/** The program prints its configuration, the option SECURE, the option LABEL and the macro EXTRA. */
const SETTINGS = {
  ...oneProgram({
    keys: `install: true
defines: {CONFIG: '"\${config}"', LABEL: '"\${LABEL}"'}
when: {SECURE: {defines: SECURE=1}, not SECURE: {defines: SECURE=0}}`,
    top: 'options: {SECURE: {default: false}, LABEL: {default: plain}}',
  }),
  'src/main.c': `#ifndef EXTRA\n#define EXTRA 0\n#endif\n${printing('CONFIG, SECURE, LABEL, EXTRA', [], '%s %d %s %d')}`,
};

const install = (demo, ...args) => demo.make('install', `PREFIX=${demo.path('../usr')}`, ...args);
const installed = (demo) => demo.print('../usr/bin/app');

describe('with nothing but a prefix', () => {
  test.for([
    [['release', 'SECURE=1'], 'release 1 plain 0'],
    [['CONFIG=release'], 'release 0 plain 0'],
    [["LABEL=it's #1, $$5"], "debug 0 it's #1, $5 0"],
    [['CFLAGS=-O1 -DEXTRA=7'], 'debug 0 plain 7'],
    [['CC=cc -DEXTRA=8'], 'debug 0 plain 8'],
  ])('it installs what `make %s` built', async ([args, printed]) => {
    const demo = await configured(SETTINGS);
    await demo.make(...args);
    const result = await install(demo);
    expect(await installed(demo)).toBe(printed);
    expect(steps(result)).toEqual([]);
  });

  test('it keeps what the build took from an environment that sudo has emptied', async () => {
    const demo = await configured(SETTINGS);
    await demo.run('make', [], { env: { CONFIG: 'release', SECURE: 'yes', CPPFLAGS: '-DEXTRA=7' } });
    await install(demo);
    expect(await installed(demo)).toBe('release 1 plain 7');
  });

  test('it takes the last build, even one that had nothing to do, and says which', async () => {
    const demo = await configured(SETTINGS);
    for (const config of ['release', 'debug', 'release']) await demo.make(config);
    const { output } = await install(demo);
    expect(await installed(demo)).toBe('release 0 plain 0');
    expect(output).toContain('release');
  });

  test("a dry run or `make help` isn't the last build", async () => {
    const demo = await configured(SETTINGS);
    await demo.make('release', 'SECURE=1');
    for (const flag of ['-n', '-q', 'help']) await demo.tryMake(flag);
    await install(demo);
    expect(await installed(demo)).toBe('release 1 plain 0');
  });

  test('a source that was edited since is compiled as in that build', async () => {
    const demo = await configured(SETTINGS);
    await demo.make('release', 'SECURE=1');
    demo.replace('src/main.c', 'EXTRA 0', 'EXTRA 9');
    await install(demo);
    expect(await installed(demo)).toBe('release 1 plain 9');
  });

  test('uninstall removes what that install put there', async () => {
    const demo = await configured({
      ...oneProgram({ keys: 'install: true\nif: WITH_APP', top: 'options: {WITH_APP: {default: false}}' }),
      'src/value.h': defining(1),
    });
    await demo.make('release', 'WITH_APP=1');
    await install(demo);
    expect(demo.exists('../usr/bin/app')).toBe(true);
    await demo.make('uninstall', `PREFIX=${demo.path('../usr')}`);
    expect(demo.exists('../usr/bin/app')).toBe(false);
  });
});

test('what the command line says wins, and a plain make goes back to the defaults', async () => {
  const demo = await configured(SETTINGS);
  await demo.make('release', 'SECURE=1');
  await install(demo, 'CONFIG=debug', 'SECURE=0', 'LABEL=told');
  expect(await installed(demo)).toBe('debug 0 told 0');
  await demo.make('release', 'SECURE=1');
  await demo.make();
  expect(await demo.print('build/debug/bin/app')).toBe('debug 0 plain 0');
});

test.for([[[]], [['release', 'CFLAGS=-O1']]])(
  'after a full `make %s` it writes nothing in the build folder',
  async ([args]) => {
    const demo = await configured({
      'project.yaml': project(
        `geo: {type: shared, sources: geo.c, public: {includes: include}, install: true}
app: {type: executable, sources: main.c, uses: geo, install: true}`,
        'version: 1.2.0',
      ),
      'include/geo.h': 'int geo(void);\n',
      'geo.c': returning('geo', 4),
      'main.c': `#include <geo.h>\n${printing('geo()')}`,
    });
    await demo.make(...args);
    // A folder's time shows a file that was written there and removed again.
    const listing = async () => [fileStates(demo.path('build')), await folderStates(demo)];
    const before = await listing();
    await install(demo);
    expect(await listing()).toEqual(before);
    demo.remove('build');
    expect(await installed(demo)).toBe('4');
  },
);

async function folderStates(demo) {
  const folders = (await demo.print('find', ['build', '-type', 'd'])).split('\n');
  return Object.fromEntries(folders.map((folder) => [folder, stateOf(demo.path(folder))]));
}
