import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { copyLz4, copyZstd, GOOGLETEST } from '../support/real-code.ts';
import { sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

const BUILD_FILE = /(?:^|\/)(?:Makefile[^/]*|CMakeLists\.txt|meson\.build|BUCK|[^/]*\.(?:mk|cmake))$/;

async function built(name, copy, ...options) {
  const project = sandbox({}, name);
  copy(project.root);
  for (const file of project.files()) if (BUILD_FILE.test(file)) project.remove(file);
  await project.genMake('init', ...options);
  expect((await project.genMake('configure')).stderr).toBe('');
  await project.make('-j2');
  return project;
}

test('lz4: the library, and a command that makes a round trip', async () => {
  const project = await built('lz4', copyLz4);
  expect(await project.print('nm', ['build/debug/lib/liblz4.a'])).toMatch(/T _?LZ4_compress_HC$/m);
  await project.run('build/debug/bin/lz4cli', ['lib/lz4.c', 'packed.lz4']);
  expect(fs.statSync(project.path('packed.lz4')).size).toBeLessThan(project.read('lib/lz4.c').length / 2);
  expect((await project.run('build/debug/bin/lz4cli', ['-dc', 'packed.lz4'])).stdout).toBe(project.read('lib/lz4.c'));
});

test('zstd: a library that makes a round trip', async () => {
  const project = await built('zstd', copyZstd, '--no-compile');
  project.write({
    'try.c': `#include <stdio.h>
      #include "zstd.h"
      int main(void) {
        char packed[99], text[99];
        ZSTD_decompress(text, 99, packed, ZSTD_compress(packed, 99, "there and back", 15, 3));
        puts(text);
      }`,
  });
  await project.run('cc', ['try.c', 'build/debug/lib/libzstd.a', '-o', 'try']);
  expect(await project.print('./try')).toBe('there and back');
});

test('googletest: both libraries, and samples with and without a main()', async (context) => {
  needs(context, GOOGLETEST);
  const project = await built('googletest', (to) => fs.cpSync(GOOGLETEST, to, { recursive: true }), '--no-compile');
  expect(parse(project.read('project.yaml')).targets.samples).toMatchObject({ type: 'test', each: 'file' });
  expect(await project.print('nm', ['build/debug/lib/libgooglemock.a'])).toContain('InitGoogleMock');
  await project.make('-j2', 'test-sample1_unittest', 'test-sample10_unittest');
  expect(await project.print('build/debug/test/sample1_unittest')).toContain('[  PASSED  ] 6 tests');
});
