// `init --from meson`: targets, options, checks, tests, installed files, and what goes wrong.
import { expect, test } from 'vitest';
import { checking, declaring, defining, printing } from '../init/adopting.ts';
import { installed } from '../init/importing-cmake.ts';
import { importedFrom, refusal } from '../init/importing.ts';
import { sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

function mesonProject(context, script, files = {}) {
  needs(context, 'meson', 'ninja');
  return sandbox({ 'meson.build': `project('demo', 'c', version: '2.3.1')\n${script}`, ...files }, 'demo');
}

test('a library keeps its version, option, check, tests and installed files', async (context) => {
  const script = `
    data = configuration_data()
    data.set('HAVE_STDIO_H', meson.get_compiler('c').has_header('stdio.h'))
    configure_file(output: 'config.h', configuration: data)
    level = get_option('wide') ? '-DLEVEL=9' : '-DLEVEL=5'
    pack = shared_library('pack', 'pack.c', c_args: level, version: '2.3.1', install: true)
    executable('tool', 'tool.c', link_with: pack, install: true)
    install_symlink('untool', pointing_to: 'tool', install_dir: get_option('bindir'))
    install_headers('pack.h', subdir: 'demo')
    import('pkgconfig').generate(pack)
    test('passes', executable('t', 't.c', link_with: pack))
    test('moves', executable('m', 'm.c'), args: meson.current_source_dir() / 'pack.h')
    test('fail' + 's', executable('f', 'f.c'), should_fail: true)`;
  const project = await importedFrom(
    'meson',
    mesonProject(context, script, {
      'meson_options.txt': "option('wide', type: 'boolean', value: false)\n",
      'pack.h': declaring('pack'),
      'pack.c': `#include "config.h"\n#ifdef HAVE_STDIO_H\n${defining('pack', 'LEVEL')}#endif\n`,
      'tool.c': printing('pack()', 'pack.h'),
      't.c': checking('pack() == 5', 'pack.h'),
      'm.c': '#include <unistd.h>\nint main(int n, char **words) { return chdir("/") || access(words[1], R_OK); }\n',
      'f.c': checking(0),
    }),
  );
  expect(project.parsed.checks).toEqual({ HAVE_STDIO_H: { header: 'stdio.h' } });
  expect((await project.make('-j2', 'all', 'test')).output).toContain('3 passed');
  expect(await installed(project, 'wide=1')).toEqual([
    'bin/tool',
    'bin/untool',
    'include/demo/pack.h',
    ...['so', 'so.2', 'so.2.3.1'].map((ending) => `lib/libpack.${ending}`),
    'lib/pkgconfig/pack.pc',
  ]);
  expect(await project.print('../prefix/bin/tool')).toBe('9');
});

test('headers from programs of the project are still generated', async (context) => {
  const script = `
    tables = []
    foreach name : ['ones', 'tens']
      tables += custom_target(name, output: name + '.h', command: executable('make-' + name, name + '.c'), capture: true)
    endforeach
    executable('app', 'app.c', tables)`;
  const custom = '#ifdef CUSTOM\n#include CUSTOM\n#endif\n';
  const project = await importedFrom(
    'meson',
    mesonProject(context, script, {
      'ones.c': custom + printing(7),
      'tens.c': custom + printing(20),
      'app.c': printing('\n#include "ones.h"\n+\n#include "tens.h"\n'),
    }),
  );
  project.write({ 'ones.c': printing(8) });
  await project.make('-j2');
  expect(await project.print('build/debug/bin/app')).toBe('28');
});

test('the top meson.build may lie in a folder of the project', async (context) => {
  needs(context, 'meson', 'ninja');
  const script = "project('demo', 'c')\nexecutable('app', '../../app.c', c_args: '-DN=3')\n";
  const project = sandbox({ 'ports/meson/meson.build': script, 'app.c': printing('N') });
  await importedFrom('ports/meson/meson.build', project);
  await project.make();
  expect(await project.print('build/debug/bin/app')).toBe('3');
});

test("Meson's own error is shown, and nothing is written", async (context) => {
  const { status, stderr, added } = await refusal(mesonProject(context, "error('out of tune')"), 'meson');
  expect(stderr).toContain('out of tune');
  expect({ status, added }).toEqual({ status: 1, added: [] });
});

test('a meson that answers nothing gets an error, and nothing is written', async () => {
  const project = sandbox({ 'meson.build': '', 'bin/meson': '#!/bin/sh\n' });
  project.env.PATH = `${project.path('bin')}:${project.env.PATH}`;
  const { status, stderr, added } = await refusal(project, 'meson');
  expect(stderr).toContain("meson's reply on targets is missing");
  expect({ status, added }).toEqual({ status: 1, added: [] });
});
