// LIBRARY_TYPE, library_type and STATIC.
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { compiled, steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';

const libraries = (top = '') => ({
  'project.yaml': project(
    `root: {type: static, sources: root.c, libs: m}
base: {type: library, sources: base.c, uses: root}
geo:
  type: library
  sources: geo.c
  uses: base
  public: {when: {static: {defines: HALF=10}, shared: {defines: HALF=20}}}
app: {type: executable, sources: main.c, uses: geo}
which: {type: task, command: "basename \${target:geo}"}`,
    top,
  ),
  'root.c': '#include <math.h>\nvolatile double x = 27;\nint root(void) { return (int)round(cbrt(x)); }\n',
  'base.c': returning('base', 'root()', ['root']),
  'geo.c': returning('geo', 'base()', ['base']),
  'main.c': printing('geo() + HALF', ['geo']),
});

const APP = 'build/debug/bin/app';
const dynamicSection = (demo) => demo.print('readelf', ['-d', APP]);

test('LIBRARY_TYPE chooses the files, and what programs link', async () => {
  const demo = await configured(libraries('library_type: shared'));
  expect((await demo.make('-j2', '--warn-undefined-variables')).stderr).toBe('');
  expect(demo.files('build/debug/lib')).toEqual(['libbase.so', 'libgeo.so', 'libroot.a']);
  expect(await dynamicSection(demo)).toContain('libgeo.so');
  expect(await demo.print(APP)).toBe('23');
  expect((await demo.make('which')).stdout).toContain('libgeo.so');

  await demo.make('-j2', 'LIBRARY_TYPE=static');
  expect(demo.files('build/debug/lib')).toEqual(['libbase.a', 'libgeo.a', 'libroot.a']);
  expect(await demo.print(APP)).toBe('13');

  await demo.make('-j2', 'LIBRARY_TYPE=both');
  expect(demo.files('build/debug/lib')).toHaveLength(5);
  expect(await dynamicSection(demo)).not.toContain('libgeo');
  expect(steps(await demo.make('LIBRARY_TYPE=both'))).toEqual([]);
  expect((await demo.tryMake('LIBRARY_TYPE=dynamic')).stderr).toContain("LIBRARY_TYPE is 'dynamic', but must be");

  await demo.make('-j2', 'STATIC=1');
  expect(await dynamicSection(demo)).toContain('no dynamic section');
  expect(await demo.print(APP)).toBe('13');
});

test('a condition can ask for LIBRARY_TYPE, as a header that is installed must', async () => {
  const demo = await configured({
    'project.yaml': project(
      `conf:
  type: template
  inputs: conf.h.in
  values: {KIND: 1}
  when: {LIBRARY_TYPE == shared: {values: {KIND: 2}}, LIBRARY_TYPE == both: {values: {KIND: 3}}}
app: {type: executable, sources: main.c, uses: conf}`,
      'checks: {HAVE_STDIO_H: {header: stdio.h}}\nwhen: {LIBRARY_TYPE != static: {defines: MORE=10}, LIBRARY_TYPE == static: {defines: MORE=0}}',
    ),
    'conf.h.in': '#define KIND @KIND@\n',
    'main.c': `#include "conf.h"\n${printing('KIND + MORE')}`,
  });
  for (const [type, printed] of Object.entries({ static: '1', shared: '12', both: '13' })) {
    expect((await demo.make(`LIBRARY_TYPE=${type}`, '--warn-undefined-variables')).stderr).toBe('');
    expect(await demo.print(APP)).toBe(printed);
  }
});

test('STATIC=1 links a plain program again, with the private libraries of its packages', async (context) => {
  needs(context, 'pkg-config');
  const demo = await configured({
    'project.yaml': project('app: {type: executable, sources: main.c, pkg_config: dep}'),
    'main.c': printing(1),
    'dep.pc': 'Name: dep\nDescription: d\nVersion: 1\nLibs.private: -lm\n',
  });
  demo.env.PKG_CONFIG_PATH = demo.root;
  await demo.make();
  const result = await demo.make('STATIC=1', 'V=1');
  expect(result.stdout).toMatch(/-static .* -lm/);
  expect(await dynamicSection(demo)).toContain('no dynamic section');
  expect(compiled(await demo.make('STATIC=0'))).toEqual([]);
  expect(await dynamicSection(demo)).toContain('libc.so');
});

test('STATIC=1 names the shared library that stands in its way', async () => {
  const demo = await configured(libraries());
  await demo.replace('project.yaml', 'base: {type: library', 'base: {type: shared').genMake('configure');
  expect((await demo.tryMake('app', 'STATIC=1')).stderr).toContain("'app' needs an archive in place of libbase.so");
});

test("a project's own STATIC and LIBRARY_TYPE are just options", async () => {
  const demo = await configured(libraries('options: {STATIC: true, LIBRARY_TYPE: mine}'));
  await demo.make('-j2');
  expect(demo.files('build/debug/lib')).toHaveLength(5);
  expect(await dynamicSection(demo)).toContain('libc.so');
});
