import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import schema from '../../schemas/project.schema.json' with { type: 'json' };
import { Failure } from '../../src/diagnostics/diagnostic.ts';
import { findProjectFile } from '../../src/project/load.ts';
import { sandbox } from '../support/sandbox.ts';
import { app, meaning, projects, shown } from './support.ts';

const target = (lines, top) => projects(app(lines, top))[0].targets[0];

test('the project file is found from a folder below it, and its absence suggests init', () => {
  const project = sandbox({ 'a/project.yml': '', 'a/b/c/x.c': '' });
  expect(findProjectFile(project.path('a/b/c'))).toBe(project.path('a/project.yml'));
  expect(() => findProjectFile(project.root)).toThrow(
    expect.toSatisfy((error) => error instanceof Failure && error.diagnostics[0].hint.includes('gen-make init')),
  );
});

test('scalars keep their spelling', () => {
  const [project] = projects(
    app('defines: {A: 010, B: no, C: , D: "", E: null, F: 1e3, G: \'"x y"\'}', 'version: 1.10'),
  );
  expect(project.version).toEqual({ text: '1.10' });
  expect(project.targets[0].settings.defines.map(shown)).toEqual([
    'A=010',
    'B=no',
    'C',
    'D=',
    'E=null',
    'F=1e3',
    'G="x y"',
  ]);
});

test('flags are split as sh splits words', () => {
  const piece = fc.constantFrom(
    'a',
    '-D',
    ' ',
    '  ',
    '"b c"',
    "'d \\e'",
    '\\ ',
    '\\"',
    '"\\"\\x\\\\"',
    "\\'",
    '"\'"',
    'é',
    '=',
  );
  const lines = fc
    .sample(fc.array(piece, { maxLength: 8 }), { seed: 1, numRuns: 200 })
    .map((pieces) => `-x${pieces.join('')}`);
  const expected = execFileSync('sh', {
    input: lines.map((line) => `printf '%s\\n' ${line}\n`).join(''),
    encoding: 'utf8',
  });
  expect(target(`cflags: ${JSON.stringify(lines)}`).settings.cflags.map(shown)).toEqual(
    expected.split('\n').slice(0, -1),
  );
});

test('nothing in flags is expanded, and a block of lines is one list of flags', () => {
  const { settings } = target(
    'ldflags: -Wl,-rpath,$ORIGIN `x` *.o $(y)\ncflags: |\n  -a \\\n  -b\n  -c\ncxxflags: [-a,-b]',
  );
  expect(settings.ldflags.map(shown)).toEqual(['-Wl,-rpath,$ORIGIN', '`x`', '*.o', '$(y)']);
  expect(settings.cflags.map(shown)).toEqual(['-a', '-b', '-c']);
  expect(settings.cxxflags.map(shown)).toEqual(['-a', '-b']);
});

test('placeholders are resolved, in words and in paths', () => {
  const { settings } = target(
    'cflags: -DA="${name} ${version}" ${N}${config} $${x}$y\nincludes: .\\a\\${N}\\..\\b\\',
    'version: 1\noptions: {N: 3}',
  );
  expect(settings.cflags.map(({ parts }) => parts)).toEqual([
    ['-DA=p ', { kind: 'version' }],
    [{ kind: 'option', name: 'N' }, { kind: 'config' }],
    ['${x}$y'],
  ]);
  expect(settings.includes.map(shown)).toEqual(['a/<option N>/../b']);
});

test('standards, libraries and packages take their usual spellings', () => {
  const { settings } = target(
    'c_std: 99\ncxx_std: C++17\nlibs: [-lm, ./v/libx.a]\npkg_config: a>=1.6, gtk+-3.0 b == 2',
  );
  expect([settings.cStd, settings.cxxStd, ...settings.libs].map(shown)).toEqual(['c99', 'c++17', 'm', 'v/libx.a']);
  expect(meaning(settings.packages)).toEqual([
    { name: 'a', bound: { operator: '>=', version: '1.6' } },
    { name: 'gtk+-3.0' },
    { name: 'b', bound: { operator: '=', version: '2' } },
  ]);
});

test('not binds tighter than and, which binds tighter than or', () => {
  const { condition } = target(
    'if: not linux and (B or H) or M != "x y" or B == no or Release',
    'options: {B: yes, M: a}\nchecks: {H: {header: a.h}}',
  );
  const not = (operand) => ({ kind: 'not', operand });
  const B = { kind: 'option', name: 'B' };
  expect(condition).toEqual({
    kind: 'or',
    operands: [
      {
        kind: 'and',
        operands: [
          not({ kind: 'platform', name: 'linux' }),
          { kind: 'or', operands: [B, { kind: 'check', name: 'H' }] },
        ],
      },
      not({ kind: 'equals', option: 'M', value: 'x y' }),
      not(B),
      { kind: 'config', name: 'release' },
    ],
  });
});

test('an option is a boolean, text or a command', () => {
  const [{ options }] = projects(
    'name: p\noptions:\n  A: {default: off, help: Hi}\n  B: {default: "no"}\n  C: {choices: [yes, no]}\n  D: {command: echo $X}\n  E: 010',
  );
  expect(meaning(options)).toEqual([
    { name: 'A', kind: 'boolean', default: false, help: 'Hi' },
    { name: 'B', kind: 'text', default: 'no' },
    { name: 'C', kind: 'text', default: 'yes', choices: ['yes', 'no'] },
    { name: 'D', kind: 'command', command: 'echo $X' },
    { name: 'E', kind: 'text', default: '010' },
  ]);
});

test('built-in configs come first, and a config follows the one that it extends', () => {
  const [{ configs }] = projects(
    'name: p\nconfigs:\n  b: {extends: a}\n  a: {extends: Debug}\n  arm:\n  Release: {flags: -O3}',
  );
  expect(configs.map((config) => [config.name, config.extends, ...config.settings.flags.map(shown)])).toEqual([
    ['debug', undefined, '-O0', '-g'],
    ['release', undefined, '-O2', '-O3'],
    ['a', 'debug'],
    ['b', 'a'],
    ['arm', undefined],
  ]);
  expect(configs[1].settings.defines.map(shown)).toEqual(['NDEBUG']);
});

test("a test's args are split where they are one value, and not in a list", () => {
  const [{ targets }] = projects(`name: p
targets:
  a: {type: test, sources: a.c, args: -x "y z"}
  b: {type: test, sources: b.c, args: [-x y, ""], stdin: t/*.in, expect_stdout: "t/\${stem}.out", timeout: 5}`);
  expect(targets.map(({ args }) => args.map(shown))).toEqual([
    ['-x', 'y z'],
    ['-x y', ''],
  ]);
  expect([shown(targets[1].expectStdout), targets[1].timeout]).toEqual(['t/<stem>.out', 5]);
});

test("an interface's settings are public whether or not it says so", () => {
  const [{ targets }] = projects(`name: p
targets:
  a: {type: interface, includes: a, uses: c, when: {linux: {libs: m}}}
  b: {type: interface, public: {includes: a, uses: c}, when: {linux: {public: {libs: m}}}}
  c: {type: static, sources: c}`);
  expect(targets[0].public.settings.includes.map(shown)).toEqual(['a']);
  expect(meaning({ ...targets[0], id: 'b', name: 'b' })).toEqual(meaning(targets[1]));
});

test('an interface passes on every setting that the schema has, before those under its `public`', () => {
  const { file_block: block, ...definitions } = schema.definitions;
  const keys = Object.keys(block.properties).filter((key) => key !== 'when');
  const all = Object.fromEntries(keys.map((key) => [key, definitions[key].examples[0]]));
  const later = { libs: 'dl', sanitize: 'thread', lto: false };
  const [{ targets }] = projects(
    JSON.stringify({
      name: 'p',
      targets: {
        a: { type: 'interface', ...all, public: later },
        b: { type: 'static', sources: 'b', public: { ...all, ...later, libs: [all.libs, later.libs] } },
      },
    }),
  );
  expect(targets[0].public.settings).toMatchObject({ sanitizers: ['thread'], lto: false });
  expect(meaning(targets[0].public)).toEqual(meaning(targets[1].public));
});
