// No goal removes or overwrites a file that the build didn't make.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { APP, defining, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';

const MINE = 'written by hand\n';
const program = (keys) => ({ ...oneProgram({ keys }), 'src/value.h': defining(1) });

describe('install and uninstall', () => {
  const HEADER = 'int area(void);\n';
  const LIBRARY = {
    'project.yaml': project('geo: {type: static, sources: geo.c, public: {includes: include}, install: true}'),
    'geo.c': returning('area', 1),
    'include/geo/area.h': HEADER,
  };

  test.for([
    ['is the project', (demo) => `PREFIX=${demo.root}`],
    ['is a link to the project', (demo) => `PREFIX=${demo.path('../alias')}`],
  ])("the project's headers outlive a prefix that %s", async ([, prefixOf]) => {
    const demo = await configured(LIBRARY);
    fs.symlinkSync(demo.root, demo.path('../alias'));
    await demo.make();
    for (const goal of ['install', 'uninstall']) {
      await demo.tryMake(goal, prefixOf(demo));
      expect(demo.files('include'), `after ${goal}`).toEqual(['geo/area.h']);
      expect(demo.read('include/geo/area.h')).toBe(HEADER);
    }
  });

  test('uninstall leaves files that only have the names of ours, and names them', async () => {
    const demo = await configured({ ...LIBRARY, '../usr/lib/libgeo.a': MINE, '../usr/include/geo/area.h': MINE });
    await demo.make();
    const { output } = await demo.tryMake('uninstall', `PREFIX=${demo.path('../usr')}`);
    expect(demo.files('../usr')).toEqual(['include/geo/area.h', 'lib/libgeo.a']);
    for (const name of ['libgeo.a', 'area.h']) expect(output).toContain(name);
  });

  test("uninstall leaves a user's file that has taken the place of an installed one", async () => {
    const demo = await configured(program('install: true'));
    const prefix = `PREFIX=${demo.path('../usr')}`;
    await demo.make('install', prefix);
    demo.write({ '../usr/bin/app': MINE });
    await demo.tryMake('uninstall', prefix);
    expect(demo.read('../usr/bin/app')).toBe(MINE);
  });
});

describe('copy_to', () => {
  test("a user's file in the copy's place is refused by name, and the copy is made once it is gone", async () => {
    const demo = await configured(program('copy_to: tools'));
    demo.write({ 'tools/app': MINE });
    const refusal = await demo.tryMake();
    expect(demo.read('tools/app') === MINE, 'the file is unchanged').toBe(true);
    expect(refusal.stderr).toContain('tools/app');
    await demo.make('clean');
    expect(demo.read('tools/app')).toBe(MINE);
    demo.remove('tools/app');
    await demo.make();
    expect(await demo.print('tools/app')).toBe('1');
  });

  test.for(['all', 'release', 'clean', 'distclean'])(
    "`make %s` leaves a user's file that replaced the copy",
    async (goal) => {
      const demo = await configured(program('copy_to: .'));
      await demo.make();
      demo.write({ app: MINE, 'src/value.h': defining(2) });
      await demo.tryMake(goal);
      expect(demo.read('app') === MINE, 'the file is unchanged').toBe(true);
    },
  );

  test("a user's link in the copy's place stays a link, and what it points to is unchanged", async () => {
    const demo = await configured({ ...program('copy_to: .'), 'scripts/start': MINE });
    fs.symlinkSync('scripts/start', demo.path('app'));
    await demo.tryMake();
    await demo.tryMake('clean');
    expect([fs.readlinkSync(demo.path('app')), demo.read('scripts/start')]).toEqual(['scripts/start', MINE]);
  });

  test("files that are named like the copy aren't used as scratch space", async () => {
    const names = ['app.part', 'app.tmp', 'app.new'];
    const demo = await configured({ ...program('copy_to: .'), ...Object.fromEntries(names.map((n) => [n, MINE])) });
    await demo.make();
    expect(await demo.print('./app')).toBe('1');
    await demo.make('clean');
    expect(names.map((name) => demo.read(name))).toEqual([MINE, MINE, MINE]);
  });
});

describe('a variable that was meant for something else', () => {
  const WORDS =
    'command copy depfile dir file folder list log name note object part record sources stamp summary target tmp';
  const EVERY_KIND_OF_STEP = {
    'project.yaml': project(`value: {type: generate, outputs: value.h, command: 'echo "#define VALUE 1" > \${out}'}
core: {type: static, sources: core.c, uses: value}
app: {type: executable, sources: main.c, uses: core, copy_to: bin}
passes: {type: test, command: "true"}`),
    'core.c': `#include "value.h"\n${returning('core', 'VALUE')}`,
    'main.c': printing('core()', ['core']),
  };
  const words = WORDS.split(' ');
  const assignments = words.map((word) => `${word}=notes/${word}`);
  const notes = Object.fromEntries(words.map((word) => [`notes/${word}`, MINE]));

  test.for([
    ['on the command line', assignments, {}],
    ['in the environment, under -e', ['-e'], Object.fromEntries(assignments.map((each) => each.split('=')))],
  ])('%s, it names no file for the build to write', async ([, args, env]) => {
    const demo = await configured({ ...EVERY_KIND_OF_STEP, ...notes });
    Object.assign(demo.env, env);
    await demo.make('all', 'test', ...args);
    expect(await demo.print(APP)).toBe('1');
    await demo.make('clean', ...args);
    expect(
      Object.fromEntries(demo.files('notes').map((name) => [`notes/${name}`, demo.read(`notes/${name}`)])),
    ).toEqual(notes);
  });

  test('`out` on the command line neither fills nor removes the folder that it names', async () => {
    const demo = await configured({ ...program(), 'results/bin/app': MINE });
    await demo.tryMake('out=results');
    await demo.tryMake('clean', 'out=results');
    expect(demo.files('results')).toEqual(['bin/app']);
    expect(demo.read('results/bin/app') === MINE, 'the file is unchanged').toBe(true);
  });
});
