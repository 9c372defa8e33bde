// Makefiles that others wrote or generated.
import { expect, test } from 'vitest';
import { copyLz4 } from '../support/real-code.ts';
import { sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';
import { GNU_MAKE } from './both-makes.ts';

test("lz4's library and program build from its own Makefiles", async (context) => {
  needs(context, 'cc', 'make');
  const project = sandbox({ text: 'to and fro '.repeat(1000) });
  copyLz4(project.root);
  for (const folder of ['lib', 'programs']) await project.genMake('make', '-j2', '-C', folder, 'CFLAGS=-O0');
  expect(project.files('lib')).toEqual(expect.arrayContaining(['liblz4.a', 'liblz4.so']));
  await project.run('programs/lz4', ['text', 'text.lz4']);
  expect(await project.print('programs/lz4', ['-dc', 'text.lz4'])).toBe(project.read('text').trim());
  expect((await project.tryRun(GNU_MAKE, ['-q', '-C', 'lib', 'liblz4.a'])).status).toBe(0);
});

test("a project builds from CMake's Makefiles, and rebuilds only what a header reaches", async (context) => {
  needs(context, 'cc', 'cmake', 'make');
  const project = sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)
      project(demo C)
      add_library(value STATIC "the lib/value.c")
      add_executable(app main.c)
      target_link_libraries(app value)`,
    'the lib/value.h': '#define VALUE 1\n',
    'the lib/value.c': '#include "value.h"\nint value(void) { return VALUE; }\n',
    'main.c': '#include <stdio.h>\nint value(void);\nint main(void) { printf("%d", value()); }\n',
  });
  await project.run('cmake', ['-B', 'build', '-G', 'Unix Makefiles', `-DCMAKE_MAKE_PROGRAM=${GNU_MAKE}`]);
  const compiled = async () => (await project.genMake('make', '-j2', '-C', 'build')).stdout.match(/\w+\.c\.o/g);
  expect(await compiled()).toEqual(['value.c.o', 'main.c.o']);
  expect(await project.print('build/app')).toBe('1');
  expect(await compiled()).toBeNull();
  project.write({ 'the lib/value.h': '#define VALUE 2\n' });
  expect(await compiled()).toEqual(['value.c.o']);
  expect(await project.print('build/app')).toBe('2');
});
