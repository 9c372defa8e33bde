import { expect, test } from 'vitest';
import { app, expectError, load, projects } from './support.ts';

const targets = (...lines) => `name: p\ntargets:\n${lines.map((line) => `  ${line}\n`).join('')}`;
const top = (lines) => `name: p\n${lines}\n`;

test('every error is reported at once, in order, and the sound parts are kept', () => {
  const { workspace, printed } = load(`name: p
targets:
  app:
    type: executable
    sources: src
    uses: [cor, core, broken]
    inclues: include
  core: {type: static, sources: lib}
  broken: {type: stattic, sources: x}
`);
  expect(printed).toBe(`project.yaml:6:12: error: unknown target 'cor'
  6 |     uses: [cor, core, broken]
    |            ^^^
  hint: did you mean 'core'?
project.yaml:7:5: error: unknown key 'inclues'
  7 |     inclues: include
    |     ^^^^^^^
  hint: did you mean 'includes'?
project.yaml:9:18: error: 'type' can't be 'stattic'
  9 |   broken: {type: stattic, sources: x}
    |                  ^^^^^^^
  hint: did you mean 'static'?
`);
  const kept = workspace.projects[0].targets.map(({ id, uses }) => [id, ...uses.map(({ value }) => value)]);
  expect(kept).toEqual([['app', 'core'], ['core']]);
});

test.for([
  // Shapes
  ['version: 1', 'v', "no 'name'", 'name: shapes'],
  [top('targets: [a]'), 'targets', 'not a list', '{app: {type: executable'],
  [top('sources: src'), 'sources', "can't stand here", 'in a target'],
  [top('constructor: 1'), 'constructor', 'unknown key', 'the keys here are'],
  [top('__proto__: {}'), '__proto__', 'unknown key', 'the keys here are'],
  [top('ignore_warnings: nomain'), 'nomain', "can't be", "'no-main'"],
  [top('version: {file: v.h, match: "(a"}'), '"(a"', 'regular expression', 'bracket'],
  [top('version: 1 beta'), '1 beta', "can't be a version", 'file names'],
  [top('build_dir: my build'), 'my build', "can't take there: ' '", 'letters'],
  [top('config_header: a$(b.h'), 'a$(b.h', "can't take there: '$'", 'letters'],
  [top('build_dir: ./'), './', 'build folder', 'copy_to'],
  [top('config_header: ../c.h'), '../c.h', 'inside the build folder', 'config.h'],
  [app('install: maybe'), 'maybe', "can't be", 'true or false'],
  [app('libs: [m, {a: b}]'), '{a: b}', 'must be text', 'quotes'],
  [app('libs: m dl'), 'm dl', "one library's name", '[m, dl]'],
  [app('libs: -pthread'), '-pthread', 'a flag', "'flags'"],
  [app('defines: A B'), 'A B', "doesn't define", 'list'],
  [app('cflags: -DA="x'), '-DA="x', 'never closed', 'shell'],
  [app('c_std: c++17'), 'c++17', "isn't a C standard", 'cxx_std'],
  [app('pkg_config: zlib 1.2'), 'zlib 1.2', "doesn't name a package", '>='],
  [app('files: [a.c]'), 'files', 'not a list', "'sources'"],
  // Keys and types
  [targets('a:'), 'a', 'is empty', 'type: executable'],
  [targets('a: {sources: x}'), 'a', "no 'type'", 'executable, static'],
  [targets('a: {type: static}'), 'a', "no 'sources'", "'interface'"],
  [targets('a: {type: static, sorces: x}'), 'sorces', 'unknown key', "'sources'"],
  [targets('a: {type: generate, command: x}'), 'a', "no 'outputs'", 'writes'],
  [targets('a: {type: task}'), 'a', "no 'command'", 'shell command'],
  [targets('a: {type: task, command: x, when: {linux: {libs: m}}}'), 'libs', 'does nothing', 'executable'],
  [targets('a: {type: interface, sources: x}'), 'sources', 'does nothing', "'includes'"],
  [targets('a: {type: test, command: x, sources: y}'), 'sources', 'compiles nothing', '${target:NAME}'],
  [targets('a: {type: test, command: x, languages: cuda}'), 'languages', 'compiles nothing', '${target:NAME}'],
  [targets('a: {type: test, command: x, cflags: -O2}'), 'cflags', 'compiles nothing', '${target:NAME}'],
  [targets('a: {type: test, command: x, each: file}'), 'a', "no 'inputs'", 'each'],
  [targets('a: {type: test, command: x, timeout: 1.5}'), '1.5', "can't be", 'whole number'],
  [targets('a: {type: generate, command: x, outputs: ../y}'), '../y', "isn't inside", '${out}'],
  [targets('a: {type: generate, command: x, each: file, inputs: i, outputs: y}'), 'y', 'same output', '${stem}'],
  [app('args: x'), 'args', 'does nothing', 'test'],
  [app('each: file\noutput: x'), 'output', 'makes many', 'remove'],
  [app('output: bin/x'), 'bin/x', "can't be the name", 'no folder'],
  // Names
  [targets('my app: {type: static, sources: x}'), 'my app', "can't be the name", 'letters'],
  [targets('.a: {type: static, sources: x}'), '.a', "can't be the name", "don't start"],
  [targets('a: {type: interface}', 'A: {type: interface}'), 'A', 'one name', 'letter case'],
  [top('configs: {1st: {}}'), '1st', "can't be the name", 'start with a letter'],
  [top('configs: {release: {}, Release: {}}'), 'Release', 'appears twice', 'letter case'],
  [top('options: {CC: x}'), 'CC', 'make or the Makefile', 'MY_CC'],
  [top('options: {linux: yes}'), 'linux', 'a word of conditions', 'another name'],
  [top('options: {stem: x}'), 'stem', 'placeholder', 'another name'],
  [top('options: {debug: yes}'), 'debug', 'already a config', 'rename'],
  [top('options: {A: yes}\nchecks: {A: {flag: -x}}'), 'A', 'already an option', 'rename'],
  // Configs, options and checks
  [top('configs: {a: {extends: relese}}'), 'relese', 'unknown config', "'release'"],
  [top('configs: {a: {extends: b}, b: {extends: a}}'), 'a', 'a -> b -> a', 'remove'],
  [top('configs: {debug: {extends: release}}'), 'release', 'built-in', 'top level'],
  [top('options: {A: {choices: [gl, vk], default: dx}}'), 'dx', 'among the choices', 'gl or vk'],
  [top('options: {A: {command: x, default: y}}'), 'default', 'takes no', 'output'],
  [top('checks: {A: {header: a.h, flag: -x}}'), 'flag', 'not both', "'and'"],
  [top('checks: {A: {}}'), 'A', 'asks nothing', 'header, function'],
  [top('checks: {A: {function: f()}}'), 'f()', "can't be", "'compiles'"],
  // Conditions
  [app('if: unix and linx'), 'linx', 'unknown name', "'linux'"],
  [app('if: linux && gcc'), '&&', "needs 'and' or 'or'", "write 'and'"],
  [app('if: (linux'), '(linux', "needs ')'", 'looks like'],
  [app('if: N', 'options: {N: 3}'), 'N', "isn't a boolean", 'N == value'],
  [app('if: B == vulcan', 'options: {B: {choices: [gl, vulkan]}}'), 'vulcan', 'is never', "'vulkan'"],
  [app('if: config == debug'), 'config', "isn't an option", 'by itself'],
  [app('if: arm', 'configs: {arm: {}}'), 'arm', 'both a config and', 'rename'],
  [app('if: not shared'), 'not shared', "can't depend", "'when'"],
  [app('when: {static: {when: {linux: {sources: x}}}}'), 'sources', "can't depend", 'two targets'],
  // Placeholders
  [app('cflags: -g ${confg}'), '${confg}', 'unknown placeholder', "'config'"],
  [app('cflags: ${version}'), '${version}', 'no version', "'version'"],
  [app('cflags: ${out}'), '${out}', 'means nothing here', "'generate'"],
  [app('cflags: -g ${name'), '${name', "no '}'", '$${'],
  [app('exclude: a/${config}'), '${config}', "can't stand here", "'when'"],
  [app('', 'defines: A=${target:app}'), '${target:app}', 'only in a target', 'itself'],
  [targets('a: {type: test, sources: x, args: "${stem}"}'), '${stem}', 'means nothing here', 'each file'],
  [
    targets('a: {type: task, command: "${target:b}"}', 'b: {type: interface}'),
    '${target:b}',
    'no built file',
    "'uses'",
  ],
  // Uses
  [app('uses: pthread'), 'pthread', 'unknown target', "'libs'"],
  [app('uses: a b'), 'a b', 'unknown target', '[a, b]'],
  [app('uses: app'), 'app', 'depends on itself', 'remove'],
  [targets('a: {type: static, sources: x, uses: t}', 't: {type: test, sources: y}'), 't', 'is a test', "'objects'"],
  [targets('a: {type: static, sources: x, uses: t}', 't: {type: task, command: y}'), 't', 'is a task', "'generate'"],
  [
    targets('a: {type: static, sources: x, uses: b}', 'b: {type: shared, sources: y, public: {uses: a}}'),
    'a',
    'b -> a -> b',
    'static',
  ],
  [
    targets(
      'tool: {type: executable, sources: x, uses: g}',
      'g: {type: generate, command: "${target:tool}", outputs: y}',
    ),
    'g',
    'tool -> g -> tool',
    'static',
  ],
])('%j is one located error', ([text, marked, message, hint]) => expectError(text, marked, message, hint));

test('static libraries may use each other, and a program may be used', () => {
  const [project] = projects(
    targets(
      'a: {type: static, sources: a, uses: b}',
      'b: {type: library, sources: b, uses: [a, größe]}',
      'größe: {type: executable, sources: c}',
    ),
  );
  expect(project.targets.map(({ uses }) => uses.map(({ value }) => value))).toEqual([['b'], ['a', 'größe'], []]);
});

test('a fault in an anchor is reported once, however often it is used', () => {
  const text = targets('x-t: &t {type: static, sources: s, lbs: m}', 'a: *t', 'b: *t');
  expectError(text, 'lbs', 'unknown key', "'libs'");
});
