// Whatever is done to a valid project file, the result is a Makefile that make can read, or a located error.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDocument, visit } from 'yaml';
import { planProject } from '../../src/commands/plan-project.ts';
import { Failure } from '../../src/diagnostics/diagnostic.ts';
import { render } from '../../src/makefile/render.ts';
import { findProjectFile } from '../../src/project/load.ts';
import { MAKE } from '../support/make-under-test.ts';
import { sandbox } from '../support/sandbox.ts';
import { CLEAN, VARIANTS } from './variants.ts';

const SEED = Number(process.env.MUTATION_SEED ?? 1);
const RUNS = Number(process.env.MUTATION_RUNS ?? 150);

const MAIN = 'int main(void) { return 0; }\n';
const FILES = {
  'src/core/core.c': 'int core;\n',
  'src/core/extra.cpp': 'int extra;\n',
  'src/app/main.c': MAIN,
  'include/core.h': '#define VERSION "1.2.3"\n',
  'tests/one.c': MAIN,
  'tests/one.in': '',
  'tests/one.out': '',
  'extra.mk': '',
  'vendor/project.yaml': 'name: vendor\ntargets: {zip: {type: static, sources: zip.c}}\n',
  'vendor/zip.c': 'int zip;\n',
};

const VALID = [
  CLEAN,
  `name: shop
version: {file: include/core.h, match: '"(.*)"'}
description: A shop
build_dir: out
cxx_std: 17
subprojects: vendor
make_includes: extra.mk
config_header: config.h
x-warnings: &warnings [-Wall, -Wextra]
configs:
  asan: {extends: debug, cc: cc, flags: -fsanitize=address}
options:
  FAST: {default: no, help: Be quick}
  MODE: {choices: [a, b]}
  WHO: {command: echo me}
checks:
  HAVE_STDIO: {header: stdio.h}
  HAVE_MAIN: {compiles: 'int main(void) { return 0; }', language: c}
targets:
  core:
    type: library
    sources: src/core
    exclude: src/core/extra.cpp
    output: shopcore
    soversion: 2
    install: yes
    cflags: *warnings
    public: {includes: include, uses: zip}
    files: {src/core/core.c: {defines: {WHO: '"\${WHO}"'}}}
    when:
      shared: {defines: SHARED}
      MODE == b or not (linux and HAVE_STDIO): {libs: m}
  app: {type: executable, sources: src/app, uses: core, copy_to: bin, if: not FAST}
`,
  `name: tools
version: 1.0
targets:
  tool: {type: executable, sources: src/app/main.c, host: true}
  table:
    type: generate
    each: file
    inputs: tests/*.in
    outputs: ['\${stem}.c', '\${stem}.h']
    command: \${target:tool} \${in} \${out_dir}
  parts: {type: objects, sources: src/core, uses: table, pch: include/core.h}
  plugin: {type: module, sources: src/core/core.c, suffix: .plugin}
  other: {type: external, command: 'true', outputs: libother.a}
  headers: {type: interface, includes: include, lib_dirs: src}
  unit: {type: test, each: file, sources: tests, uses: [parts, headers], args: [-v], env: {TZ: UTC}, timeout: 5}
  cases: {type: test, sources: tests/one.c, stdin: tests/*.in, expect_stdout: 'tests/\${stem}.out', cwd: tests}
  docs: {type: task, description: Write the manual, command: [echo one, echo two], uses: tool}
`,
];

const AWKWARD = [
  ...` \t\n:#$%\\"'\`()[]{},;=*?&!|<>@~-./é\0`,
  ...[
    '${',
    '$(',
    '${name}',
    '${config}',
    '${version}',
    '${target:core}',
    '${stem}',
    '..',
    '\nendef\n',
    ' \\',
    '<<: ',
    '- ',
  ],
];
const NAMES = [
  'all',
  'clean',
  'test',
  'Makefile',
  'debug',
  'src',
  'out',
  't',
  'file',
  'include',
  'define',
  'export',
  '__proto__',
];

/** Keys whose values are the user's own text, most of which must get through to the Makefile. */
const FREE_TEXT =
  /^(name|description|help|build_dir|config_header|cc|flags|x-warnings|defines|libs|choices|command|compiles|outputs?|copy_to|suffix|args|env|cwd)$/;

function scalarsOf(document, under) {
  const scalars = [];
  const isWanted = (role, path) => !under || (role !== 'key' && path.some(({ key }) => under.test(key?.source)));
  visit(document, { Scalar: (role, node, path) => void (isWanted(role, path) && scalars.push(node)) });
  return scalars;
}

const WORDS = [
  ...new Set([...NAMES, ...VALID.flatMap((text) => scalarsOf(parseDocument(text)).map(({ source }) => source))]),
];

const position = fc.noBias(fc.nat());
const awkward = fc.noBias(fc.constantFrom(...AWKWARD));
const word = fc.noBias(fc.constantFrom(...WORDS));
const spliced = (text, at, length, piece) =>
  text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + length);

/** Changes one key or value and keeps the YAML valid, so that the change reaches the later stages. */
const inScalar = (at, change, under) => (text) => {
  const document = parseDocument(text, { schema: 'failsafe', logLevel: 'silent' });
  const scalars = scalarsOf(document, under).filter(({ range }) => range);
  if (scalars.length === 0) return text;
  const { source, range } = scalars[at % scalars.length];
  return change(source, text, (value) => spliced(text, range[0], range[1] - range[0], JSON.stringify(value)));
};

const inLines = (change) => (text) => change(text.split('\n')).join('\n');

const intoScalar = (under) =>
  fc
    .tuple(position, position, awkward)
    .map(([at, offset, piece]) => inScalar(at, (source, _, put) => put(spliced(source, offset, 0, piece)), under));

const mutation = fc.oneof(
  fc.tuple(position, fc.nat(3), awkward).map(
    ([at, length, piece]) =>
      (text) =>
        spliced(text, at, length, piece),
  ),
  position.map((at) => inLines((lines) => lines.toSpliced(at % lines.length, 1))),
  fc
    .tuple(position, position)
    .map(([from, to]) => inLines((lines) => lines.toSpliced(to % lines.length, 0, lines[from % lines.length]))),
  fc.tuple(position, word).map(([at, other]) => inScalar(at, (_, __, put) => put(other))),
  fc.tuple(position, word).map(([at, other]) => inScalar(at, (source, text) => text.replaceAll(source, () => other))),
  intoScalar(),
  { weight: 4, arbitrary: intoScalar(FREE_TEXT) },
);

function makefileOf(project) {
  return render(planProject(findProjectFile(project.root)).plan, { output: 'Makefile', defaultConfig: 'debug' }).get(
    'Makefile',
  );
}

/** 'refused', or 'read'. */
function outcomeOf(project, text) {
  project.write({ 'project.yaml': text });
  try {
    project.write({ Makefile: makefileOf(project) });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    for (const { place, message } of error.diagnostics) expect(place?.line, message).toBeGreaterThan(0);
    return 'refused';
  }
  // The goal has no recipe, so make reads every rule and runs none. With a dot, it gets no hint of a mistyped goal.
  const options = { cwd: project.root, env: project.env, encoding: 'utf8', timeout: 30_000 };
  const { status, stderr } = spawnSync(MAKE, ['-n', '-f', 'Makefile', '-f', '../nothing.mk', 'no.work'], options);
  // What the shell says of a mangled compiler or command is no fault of the Makefile.
  const complaints = stderr.split('\n').filter((line) => /^(Makefile:\d|make: (\*\*\*|Circular))/.test(line));
  expect({ status, complaints }).toEqual({ status: 0, complaints: [] });
  return 'read';
}

test(
  'a mutated project gives a Makefile that make reads, or a located error',
  { timeout: 120_000 + RUNS * 200 },
  () => {
    const project = sandbox({ ...FILES, '../nothing.mk': 'no.work:\n' });
    for (const text of VALID) expect(outcomeOf(project, text)).toBe('read');
    const mutated = fc
      .tuple(fc.noBias(fc.constantFrom(...VALID)), fc.array(mutation, { minLength: 1, maxLength: 2 }))
      .map(([text, changes]) => changes.reduce((changed, change) => change(changed), text));
    const counts = { read: 0, refused: 0 };
    fc.assert(
      fc.property(mutated, (text) => void counts[outcomeOf(project, text)]++),
      { seed: SEED, numRuns: RUNS, endOnFailure: true },
    );
    expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(RUNS / 10);
  },
);

test('however the file was saved and typed, the Makefile is the same but for its sums of that file', () => {
  const withoutSums = (files) =>
    makefileOf(sandbox({ ...FILES, ...files })).replace(/^(# gen-make.*|\.project-files.*)$/gm, '');
  const clean = withoutSums({ 'project.yaml': CLEAN });
  for (const [name, files] of Object.entries(VARIANTS)) expect(withoutSums(files), name).toBe(clean);
});
