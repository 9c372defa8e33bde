// .s, .S and NASM sources, and the files that they include.
import { expect, test } from 'vitest';
import { copyZstd } from '../support/real-code.ts';
import { configured, sandbox } from '../support/sandbox.ts';
import { compiled } from '../support/steps.ts';
import { findTool, needs } from '../support/tools.ts';
import { expectSettled, useAwk } from './languages.ts';

const APP = 'build/debug/bin/app';
const ONE_TARGET =
  'name: demo\nincludes: inc\ndefines: GIVEN=5\nldflags: -z noexecstack\ntargets:\n  app: {type: executable, sources: src}\n';

const printing = (...names) => `#include <stdio.h>
extern const unsigned char ${names.join(', ')};
int main(void) { printf("${names.map(() => '%d').join(' ')}", ${names.join(', ')}); }
`;

async function expectFollowed(project, edits) {
  for (const [file, from, to, source] of edits) {
    project.replace(file, from, to);
    expect(compiled(await project.make())).toEqual([source]);
  }
  await expectSettled(project);
}

test.for([
  ['gcc', 'mawk'],
  ['gcc', 'original-awk'],
  ['clang', 'busybox'],
])('%s and %s track #include, .include and .incbin', async ([compiler, awk], context) => {
  needs(context, compiler, awk);
  const project = await configured({
    'project.yaml': ONE_TARGET,
    'src/main.c': printing('plain', 'blob', 'cooked', 'named'),
    'src/a plain.s': '.data\n.globl plain, blob\n.include "outer.inc"\nblob: .incbin "data/my $blob#.bin"\n',
    'src/outer.inc': '.include "inner.inc"\n',
    'inc/inner.inc': 'plain: .byte 1\n',
    'data/my $blob#.bin': 'A',
    'src/cooked.S':
      '#include "value.h"\n.data\n.globl cooked, named\ncooked: .byte VALUE + GIVEN\nnamed: .incbin NAME\n',
    'inc/value.h': '#define VALUE 10\n#define NAME "named.bin"\n',
    'inc/named.bin': 'a',
  });
  useAwk(project, findTool(awk));
  project.env.CC = compiler;
  expect((await project.make('-j8')).stderr).toBe('');
  expect(await project.print(APP)).toBe('1 65 15 97');
  await expectFollowed(project, [
    ['inc/inner.inc', '1', '2', 'src/a plain.s'],
    ['data/my $blob#.bin', 'A', 'B', 'src/a plain.s'],
    ['inc/value.h', '10', '20', 'src/cooked.S'],
    ['inc/named.bin', 'a', 'b', 'src/cooked.S'],
  ]);
  expect(await project.print(APP)).toBe('2 66 25 98');

  project.write({ 'src/outer.inc': 'plain: .byte 3\n' }).remove('inc/inner.inc');
  expect(compiled(await project.make('ASFLAGS=-DMORE'))).toEqual(['src/a plain.s', 'src/cooked.S']);
  expect(await project.print(APP)).toBe('3 66 25 98');
});

test('NASM gets defines and include folders, and its includes are tracked', async (context) => {
  needs(context, 'nasm');
  if (process.arch !== 'x64') context.skip('needs an x86-64 machine');
  const project = await configured({
    'project.yaml': ONE_TARGET,
    'src/main.c': printing('value', 'blob'),
    'src/my $data.asm':
      '%include "a b#.inc"\nglobal value, blob\nsection .data\nvalue: db N + GIVEN\nblob: incbin "blob.bin"\n',
    'inc/a b#.inc': '%define N 1\n',
    'src/blob.bin': 'A',
  });
  expect((await project.tryMake('NASM=no-nasm')).stderr).toMatch(/src\/my \$data\.asm.*no-nasm.*not found/);
  expect((await project.make('-j8')).stderr).toBe('');
  await expectFollowed(project, [
    ['inc/a b#.inc', '1', '2', 'src/my $data.asm'],
    ['src/blob.bin', 'A', 'B', 'src/my $data.asm'],
  ]);
  expect(await project.print(APP)).toBe('7 66');

  project.replace('src/my $data.asm', '%include "a b#.inc"', '%define N 3').remove('inc/a b#.inc');
  await project.make();
  expect(await project.print(APP)).toBe('8 66');
});

test('zstd builds from its C and .S, and makes a round trip', async () => {
  const project = sandbox({
    'project.yaml': `name: trip
configs:
  plain: {cflags: -O0 -fno-inline -DZSTD_NO_INLINE}
targets:
  zstd:
    type: static
    sources: [zstd/common, zstd/compress, zstd/decompress]
    public: {includes: zstd}
  trip: {type: executable, sources: trip.c, uses: zstd}
`,
    'trip.c': `#include <stdio.h>
#include <string.h>
#include <zstd.h>
static char text[200000], packed[200000], back[200000];
int main(void) {
  unsigned state = 1;
  for (size_t at = 0; at < sizeof text; at++) text[at] = "eeeetta o"[((state = state * 1103515245 + 12345) >> 16) % 9];
  size_t size = ZSTD_compress(packed, sizeof packed, text, sizeof text, 1);
  size_t length = ZSTD_decompress(back, sizeof back, packed, size);
  printf("%d %d", size < sizeof text / 2, length == sizeof text && memcmp(text, back, length) == 0);
}
`,
  });
  copyZstd(project.path('zstd'));
  await project.genMake('configure', '--config=plain');
  expect(compiled(await project.make('-j2'))).toContain('zstd/decompress/huf_decompress_amd64.S');
  expect(await project.print('build/plain/bin/trip')).toBe('1 1');
  await expectSettled(project);
});
