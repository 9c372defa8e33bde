import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../src/diagnostics/format.ts';
import { SourceFiles } from '../../src/scan/source-files.ts';
import { sourceWarnings } from '../../src/scan/source-warnings.ts';
import { copyLz4, copyZstd, GOOGLETEST } from '../support/real-code.ts';
import { sandbox, Sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

const MAIN = 'int main(void) { return 0; }\n';
const HELPER = 'int helper(void) { return 1; }\n';

function warningsIn(project, sources, unit = {}) {
  const place = { file: 'project.yaml', line: 3 };
  const defaults = { name: 'app', place, needsMain: true, linkedSources: [], defines: [], mayGetMainElsewhere: false };
  return sourceWarnings(new SourceFiles(project.root), [{ ...defaults, sources, ...unit }]);
}

function warningsFor(files, unit = {}) {
  const sources = Object.keys(files).filter((name) => /^[^/]*\.(c|cpp|s)$/.test(name));
  return warningsIn(sandbox(files), sources, unit);
}

const names = (warnings) => warnings.map(({ name }) => name);

describe('two-mains', () => {
  test('shows both places and the fix', () => {
    expect(warningsFor({ 'a.c': MAIN, 'b.c': `// b\r\n${MAIN}` }).map((warning) => formatDiagnostic(warning))).toEqual([
      `project.yaml:3: warning: 'app' has more than one main(): in a.c, b.c
a.c:1:5: note: main() is defined here
  1 | int main(void) { return 0; }
    |     ^^^^
b.c:2:5: note: main() is defined here
  2 | int main(void) { return 0; }
    |     ^^^^
  hint: put all but one under \`exclude\`, or set \`each: file\` or \`each: directory\` to get a program for each
`,
    ]);
  });

  test("follows the target's defines", () => {
    const files = { 'a.c': MAIN, 'b.c': `#ifdef SELF_TEST\n${MAIN}#endif\n` };
    expect(warningsFor(files)).toEqual([]);
    expect(names(warningsFor(files, { defines: ['SELF_TEST'] }))).toEqual(['two-mains']);
  });

  test('finds one at the end of a long file', () => {
    expect(names(warningsFor({ 'a.c': MAIN, 'b.c': '\n'.repeat(1 << 20) + MAIN }))).toEqual(['two-mains']);
  });

  test.for([
    `#ifndef NO_MAIN\n${MAIN}#endif`,
    `#define main other_main\n${MAIN}`,
    `__attribute__((weak)) ${MAIN}`,
    `#pragma weak main\n${MAIN}`,
    `APP_NAMESPACE_OPEN\nint a;\n${MAIN}APP_NAMESPACE_CLOSE`,
    `/* ${MAIN} */`,
  ])('is silent on %j', (text) => {
    expect(warningsFor({ 'a.c': MAIN, 'b.c': text })).toEqual([]);
  });
});

describe('no-main', () => {
  test.for([HELPER, `// ${MAIN}`, `#if 0\n${MAIN}#endif`, '#include <stdio.h>\n#include "a.h"\nint mian() {}'])(
    'warns of %j',
    (text) => {
      expect(names(warningsFor({ 'a.c': text, 'include/a.h': 'int a;' }))).toEqual(['no-main']);
    },
  );

  test.for([
    [{ 'a.c': `#ifdef APP\n${MAIN}#endif` }],
    [{ 'a.c': '#include "run.h"\nRUN()', 'include/run.h': `#define RUN() ${MAIN}` }],
    [{ 'a.c': '#include <framework.h>\nAPPLICATION(Demo)' }],
    [{ 'a.c': 'void _start(void) {}' }],
    [{ 'a.c': HELPER, 'start.s': '' }],
    [{ 'a.c': HELPER, 'lib/main.c': MAIN }, { linkedSources: ['lib/main.c'] }],
    [{ 'a.c': HELPER }, { mayGetMainElsewhere: true }],
    [{ 'a.c': HELPER }, { defines: ['helper=main'] }],
    [{ 'a.c': HELPER }, { needsMain: false }],
    [{ 'a.c': Buffer.from([0, 1, 2]) }],
  ])('is silent on %j %j', ([files, unit]) => {
    expect(warningsFor(files, unit)).toEqual([]);
  });
});

describe('included-source', () => {
  test('shows the include and what it doubles', () => {
    const [warning, ...others] = warningsFor({ 'a.c': `#include "b.c"\n${MAIN}`, 'b.c': HELPER });
    expect(others).toEqual([]);
    expect(formatDiagnostic(warning)).toBe(
      `a.c:1:10: warning: 'app' compiles b.c twice: by itself, and included in a.c
  1 | #include "b.c"
    |          ^^^^^
b.c:1:5: note: so helper() is defined twice
  1 | int helper(void) { return 1; }
    |     ^^^^^^
  hint: include a header instead, or put one of the two files under the target's \`exclude\`
`,
    );
  });

  test.for([
    ['#include "b.c"', `static ${HELPER}`],
    ['#include "b.c"', `local ${HELPER}`],
    ['#include "b.c"', 'template <class T> void Box<T>::open() {}'],
    ['#include "b.c"', `#ifndef PART\n${HELPER}#endif`],
    ['#define helper other\n#include "b.c"', HELPER],
    ['#ifdef UNITY\n#include "b.c"\n#endif', HELPER],
    ['// #include "b.c"', HELPER],
  ])('is silent on %j with %j', ([includer, included]) => {
    expect(warningsFor({ 'a.c': `${includer}\n${MAIN}`, 'b.c': included })).toEqual([]);
  });
});

describe('real code', () => {
  const sourcesIn = (project, pattern) => project.files().filter((name) => pattern.test(name));

  test('lz4 and zstd, whose sources include parts of each other, get no warning', () => {
    const project = sandbox();
    copyLz4(project.path('lz4'));
    copyZstd(project.path('zstd'));
    const lz4 = sourcesIn(project, /^lz4\/(lib|programs)\/\w+\.c$/);
    expect(warningsIn(project, lz4)).toEqual([]);
    expect(warningsIn(project, sourcesIn(project, /^zstd\/.*\.c$/), { needsMain: false })).toEqual([]);
    expect(names(warningsIn(project, [...lz4, 'lz4/tests/fuzzer.c']))).toEqual(['two-mains']);
  });

  test("googletest's amalgamation is pointed out", (context) => {
    needs(context, GOOGLETEST);
    const project = new Sandbox(GOOGLETEST);
    const sources = sourcesIn(project, /^googletest\/src\/.*\.cc$/);
    expect(new Set(warningsIn(project, sources).map(({ place }) => place.file))).toEqual(
      new Set(['googletest/src/gtest-all.cc']),
    );
    expect(
      warningsIn(
        project,
        sources.filter((name) => !name.includes('-all')),
      ),
    ).toEqual([]);
  });
});
