// Other people's code, with its own build files ignored.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { copyLz4, GOOGLETEST } from '../support/real-code.ts';
import { sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

test('googletest and googlemock build, and the samples pass', { timeout: 600_000 }, async (context) => {
  needs(context, GOOGLETEST);
  const demo = sandbox({
    'project.yaml': `name: googletest
cxx_std: 14
flags: -pthread
configs: {plain: {flags: -O0}}
targets:
  gtest: {type: static, sources: googletest/src/gtest-all.cc, includes: googletest, public: {includes: googletest/include}}
  gtest_main: {type: static, sources: googletest/src/gtest_main.cc, public: {uses: gtest}}
  gmock: {type: static, sources: googlemock/src/gmock-all.cc, includes: googlemock, public: {includes: googlemock/include, uses: gtest}}
  tested: {type: static, sources: "googletest/samples/sample?.cc"}
  samples: {type: test, each: file, sources: googletest/samples/*_unittest.cc, uses: [tested, gtest_main]}
  mocked: {type: test, sources: mocked.cc, uses: [gmock, gtest_main]}
`,
    'mocked.cc': `#include <gmock/gmock.h>
struct Bell { MOCK_METHOD(void, ring, ()); };
TEST(Bell, Rings) { Bell bell; EXPECT_CALL(bell, ring()); bell.ring(); }\n`,
  });
  cpSync(GOOGLETEST, demo.root, { recursive: true });
  expect((await demo.genMake('configure', '--config=plain')).stderr).toBe('');
  expect((await demo.make('-j2', 'test')).stdout).toContain('11 passed, 0 failed');
  expect(demo.read('build/plain/log/samples/sample1_unittest.log')).toContain('[  PASSED  ] 6 tests.');
});

test(
  'lz4 builds, makes a round trip, and installs for use through pkg-config',
  { timeout: 600_000 },
  async (context) => {
    needs(context, 'pkg-config');
    const text = 'the same words, again and again; '.repeat(1000);
    const demo = sandbox({
      'project.yaml': String.raw`name: lz4
version: {file: lib/lz4.h, match: 'VERSION_MAJOR +(\d+)[^]*?VERSION_MINOR +(\d+)[^]*?VERSION_RELEASE +(\d+)'}
defines: XXH_NAMESPACE=LZ4_
targets:
  liblz4: {type: library, output: lz4, sources: lib/*.c, public: {includes: lib}, install: true}
  lz4: {type: executable, sources: programs, uses: liblz4, install: true}
`,
      'text.txt': text,
      '../user.c': `#include <lz4.h>\n#include <stdio.h>
int main(void) {
  char packed[64], back[16] = "";
  LZ4_decompress_safe(packed, back, LZ4_compress_default("round trip", packed, 11, 64), 16);
  printf("%s %s", back, LZ4_versionString());
}\n`,
    });
    copyLz4(demo.root);
    await demo.genMake('configure', '--force');
    await demo.make('-j2');
    await demo.run('build/debug/bin/lz4', ['text.txt', 'text.lz4']);
    expect(demo.read('text.lz4').length).toBeLessThan(1000);
    expect((await demo.run('build/debug/bin/lz4', ['-dc', 'text.lz4'])).stdout).toBe(text);

    const stage = demo.path('../stage');
    await demo.make('install', `DESTDIR=${stage}`, 'PREFIX=/opt/lz4');
    demo.remove('build');
    const env = {
      PKG_CONFIG_LIBDIR: `${stage}/opt/lz4/lib/pkgconfig`,
      PKG_CONFIG_SYSROOT_DIR: stage,
      LD_LIBRARY_PATH: `${stage}/opt/lz4/lib`,
    };
    const version = await demo.print('pkg-config', ['--modversion', 'lz4'], { env });
    const script = 'cc user.c $(pkg-config --cflags --libs lz4) -o user; ./user';
    expect(await demo.print('sh', ['-ec', script], { cwd: '..', env })).toBe(`round trip ${version}`);
    expect(await demo.print('ldd', ['../user'], { env })).toContain(`${stage}/opt/lz4/lib/liblz4.so.1`);
  },
);
