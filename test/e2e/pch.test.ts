// Precompiled headers: that they are used, and never stale.
import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { configured, Sandbox } from '../support/sandbox.ts';
import { compiled } from '../support/steps.ts';
import { needs } from '../support/tools.ts';
import { expectSettled } from './languages.ts';

const APP = 'build/debug/bin/app';

const filesFor = (ending) => ({
  'project.yaml': `name: demo
flags: -Wall -Werror
targets:
  app:
    type: executable
    sources: src
    pch: my headers/all.h
    files: {src/apart.*: {defines: APART}}
`,
  'my headers/all.h': '#pragma once\n#include <stdio.h>\n#include "deep.h"\nint apart(void);\n',
  'my headers/deep.h': '#ifdef APART\n#define OWN 100\n#endif\nenum { DEEP = 1 };\n',
  [`src/main.${ending}`]: 'int main(void) { printf("%d", DEEP + apart()); }\n',
  [`src/apart.${ending}`]: 'int apart(void) { return OWN; }\n',
});

describe.for([
  ['gcc', 'c', 'c'],
  ['gcc', 'cpp', 'cxx'],
  ['clang', 'cpp', 'cxx'],
])('%s, .%s', ([compiler, ending, language]) => {
  test('the header is compiled once, read in that form, and follows edits, flags and a move', async (context) => {
    needs(context, compiler);
    const project = await configured(filesFor(ending));
    project.env.CC = compiler;
    await project.make('-j8');
    expect(await project.print(APP)).toBe('101');
    await expectSettled(project);

    project.replace(`src/main.${ending}`, 'DEEP +', '1000 + DEEP +');
    const { stdout } = await project.make('V=1');
    expect(await project.print(APP)).toBe('1101');
    // The compiler says how it reads the header: GCC marks the compiled form with !, and Clang names it in its command.
    const commands = stdout.match(/^.* -c .*$/gm);
    expect(commands).toHaveLength(1);
    const { stderr } = await project.run('sh', ['-c', `${commands[0]} -H -v`]);
    expect(stderr).toMatch(/^! \S+\.gch$|-include-pch \S+\.gch/m);

    project.replace('my headers/deep.h', 'DEEP = 1', 'DEEP = 3');
    expect(compiled(await project.make('-j8'))).toHaveLength(3);
    expect(await project.print(APP)).toBe('1103');

    const precompiled = `build/debug/obj/app/_pch/${language}.h.gch`;
    project.remove(precompiled);
    await project.make('-j8');
    expect(project.exists(precompiled)).toBe(true);
    expect(compiled(await project.make('-j8', 'CPPFLAGS=-O2'))).toHaveLength(3);

    project.move('.', '../moved');
    const moved = new Sandbox(project.path('../moved'));
    moved.env.CC = compiler;
    moved.replace(`src/main.${ending}`, '1000', '2000');
    await moved.make('CPPFLAGS=-O2');
    expect(await moved.print(APP)).toBe('2103');

    moved.replace('my headers/all.h', '#include "deep.h"', moved.read('my headers/deep.h')).remove('my headers/deep.h');
    expect(compiled(await moved.make('-j8', 'CPPFLAGS=-O2'))).toHaveLength(3);
  });
});

test('the build folder may be a link, and C beside C++ does without the header', async () => {
  const project = await configured({
    'project.yaml': 'name: demo\ntargets:\n  app: {type: executable, sources: src, pch: src/all.hpp}\n',
    'src/all.hpp': 'extern "C" int zero();\n',
    'src/main.cpp': 'int main() { return zero(); }\n',
    'src/zero.c': 'int zero(void) { return 0; }\n',
  });
  mkdirSync(project.path('../far/away'), { recursive: true });
  symlinkSync(project.path('../far/away'), project.path('build'));
  await project.make('-j8', 'all', 'src/main.cpp.s');
  expect((await project.run(APP)).status).toBe(0);
  await expectSettled(project);
});
