// No template and no generated Makefile may use what GNU make 3.81, which macOS ships, lacks.
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { configured, REPOSITORY } from '../support/sandbox.ts';

const MODIFIERS = String.raw`(?:(?:override|export|private) +)*`;
const NAME = String.raw`(?:\$\([^)]*\)|[^\s:=#])+`;
/** Where make starts to read a statement: on a line that is no recipe, or in an eval. */
const START = String.raw`(?:^ *|\$[({]eval +)`;
const TARGETS = String.raw`(?:[^\s="][^=\t"]*: *)?`;

/** Each construct, with lines that use it and lines that only look alike. */
const CONSTRUCTS = {
  'a newer function': {
    // A line that asks for make's version first never reaches the function on an old one.
    pattern: /(?<!\$\(filter 3\.%,\$\(MAKE_VERSION\)\).*)\$[({](?:file|guile|let|intcmp)\s/,
    uses: ['a := $(file <list)', '\t${file >$@,text}', '$(let a b,1 2,$a)', '$(intcmp 1,2)', '$(guile (+ 1 2))'],
    spares: [
      'a := $(file) $(files) $(file:.c=.o)',
      '$(foreach file,$1,x)',
      '$(if $(filter 3.%,$(MAKE_VERSION)),,$(file >a))',
    ],
  },
  'grouped targets': {
    pattern: /^[^\t].*(?<!&)&:/,
    uses: ['a b &: c', '$(outputs)&:: c'],
    spares: ['\ttrue &: ', 'a = true &&:'],
  },
  'a newer assignment': {
    pattern: new RegExp(`${START}${TARGETS}${MODIFIERS}${NAME} *(?:!=|:{2,3}=)`),
    uses: ['a != date', 'a ::= b', 'a :::= b', 'export $(t).a!=date', '$(eval a != date)', 'goal: a != date'],
    spares: ['\ttest a != b', 'a = test $1 != b', 'a := b', '    if (a != b) next;', 'test "${a:-b}" != c'],
  },
  'an operator after define': {
    pattern: new RegExp(`^ *${MODIFIERS}define +${NAME} *[:+?!]*= *$`),
    uses: ['define a =', 'define a :=', 'override define $(t).a +='],
    spares: ['define a', 'defines = a'],
  },
  'a newer directive': {
    pattern: new RegExp(`${START}(?:${MODIFIERS}undefine|-?load|${TARGETS}${MODIFIERS}private) +[^\\s:+?=]`),
    uses: ['undefine a', 'override undefine a', '$(eval undefine a)', 'private a = b', 'x: private a = b', 'load a.so'],
    spares: ['private := a', 'a = private b', 'ifeq ($(origin a),undefined)'],
  },
  'a newer special target or variable': {
    pattern:
      /(?<![\w)])\.(?:ONESHELL|SHELLFLAGS|SHELLSTATUS|RECIPEPREFIX|EXTRA_PREREQS|NOTINTERMEDIATE|WAIT|LOADED)\b|\b(?:GNUMAKEFLAGS|MAKE_HOST|MAKE_TERMOUT|MAKE_TERMERR)\b/,
    uses: ['.ONESHELL:', 'a: b .WAIT c', '.SHELLFLAGS := -ec', 'a := $(.SHELLSTATUS)', 'ifdef MAKE_TERMOUT'],
    spares: ['.DELETE_ON_ERROR:', 'ifndef MAKE_RESTARTS'],
  },
  '.NOTPARALLEL for some targets': {
    pattern: /^\.NOTPARALLEL: *[^\s#]/,
    uses: ['.NOTPARALLEL: all'],
    spares: ['.NOTPARALLEL:'],
  },
  'a newer flag': {
    pattern: /(?:MAKEFLAGS *[:+]?=|\$\(MAKE\)).* (?:-O|--(?:output-sync|trace|eval|shuffle|no-silent|jobserver-style))/,
    uses: ['MAKEFLAGS += -Otarget', 'MAKEFLAGS += --output-sync', '\t$(MAKE) -f a --eval=b'],
    spares: ['MAKEFLAGS += -r', '\t$(MAKE) --no-print-directory'],
  },
  // Before 4.3 it starts a comment there, and from 4.3 a backslash before it stays.
  'a # inside a function': {
    pattern: { test: (line) => !line.startsWith('\t') && hasHashInCall(line) },
    uses: ["a := $(shell echo '#')", 'a := $(shell echo $(b) \\#)', 'a = $(subst #,x,$1)'],
    spares: ['hash := \\#', 'a := $(shell echo $(hash)) # why', '\t$(shell echo "#")', 'a = $$(echo \\#)'],
  },
};

function hasHashInCall(line) {
  let depth = 0;
  for (const [token] of line.matchAll(/\$\$|\$\(|[()#]/g)) {
    if (token === '#') return depth > 0;
    if (token === '$(' || (token === '(' && depth > 0)) depth++;
    if (token === ')' && depth > 0) depth--;
  }
  return false;
}

/** Such as `grouped targets: a b &: c`. */
function newerConstructs(makefile) {
  const lines = makefile.replaceAll('\\\n', ' ').split('\n');
  return lines
    .filter((line) => !/^ *#/.test(line))
    .flatMap((line) =>
      Object.entries(CONSTRUCTS).flatMap(([name, { pattern }]) => (pattern.test(line) ? `${name}: ${line}` : [])),
    );
}

/** Every branch of a template at once, with a plain word for each value. */
const withoutTags = (template) => template.replace(/<%[-=][^]*?%>/g, 'value').replace(/<%[^]*?(?:-%>\n|%>)/g, '');

const filesIn = (folder, pattern) =>
  fs.readdirSync(join(REPOSITORY, folder), { recursive: true }).filter((name) => pattern.test(name));

describe.for(Object.entries(CONSTRUCTS))('%s', ([name, { uses, spares }]) => {
  test('is caught, and what only looks like it is not', () => {
    for (const line of uses) expect(newerConstructs(line)).toContain(`${name}: ${line}`);
    for (const line of spares) expect(newerConstructs(line)).toEqual([]);
  });
});

test('a construct is caught in a branch of a template and on a continued line, but not in a comment', () => {
  const template = '# $(file <a)\n<% if (a != b) { -%>\n<%- name %> \\\n  != date\n<% } -%>\n';
  expect(newerConstructs(withoutTags(template))).toEqual(['a newer assignment: value    != date']);
});

test('the templates have none', () => {
  const templates = filesIn('templates/makefile', /\.(?:ejs|mk)$/);
  expect(templates).toEqual(expect.arrayContaining(['makefile.ejs', 'bookkeeping/steps.mk']));
  for (const name of templates) {
    const template = fs.readFileSync(join(REPOSITORY, 'templates/makefile', name), 'utf8');
    expect(newerConstructs(withoutTags(template)), name).toEqual([]);
  }
});

test('a Makefile with every kind of target has none', async () => {
  const sources = ['a.c', 'b #1.cpp', 'c.f90', 'd.S', 'e.asm', 'f.l', 'g.y', 'h.cppm'];
  const project = await configured({
    ...Object.fromEntries(sources.map((name) => [`lib/${name}`, ''])),
    ...Object.fromEntries(['pch.h', 'include/api.h', 'data/a.txt', 'exports.map', 'more.mk'].map((name) => [name, ''])),
    'tools/one/main.c': 'int main(void) { return 0; }\n',
    'project.yaml': `name: everything
version: 1.2.3
forwarding_makefiles: true
make_includes: more.mk
config_header: config.h
configs:
  asan: {extends: debug, flags: -fsanitize=address, cc: clang}
options:
  FAST: {default: false, help: Hurry}
  LEVEL: {default: low, choices: [low, high], help: A level}
  DATE: {command: "date +#%Y"}
checks:
  HAVE_STDIO: {header: stdio.h}
  HAVE_CODE: {compiles: "#include <stdio.h>\\nint main(void) { return 0; }"}
  HAVE_ZLIB: {pkg_config: zlib}
targets:
  both:
    type: library
    sources: lib
    install: true
    version_script: exports.map
    public: {includes: include}
    defines: ['HASH="#"', "DATE=\${DATE}"]
    files: {lib/a.c: {cflags: -O3}}
    when: {linux and FAST or LEVEL == high: {pkg_config: zlib >= 1}}
  parts: {type: objects, sources: "lib/*.c", pch: pch.h}
  plugin: {type: module, sources: lib/a.c, uses: [parts, table, other]}
  helper: {type: executable, sources: tools/one, host: true}
  tools: {type: executable, each: directory, sources: tools, uses: both, copy_to: bin}
  unit: {type: test, each: file, sources: tools, timeout: 5}
  table: {type: generate, each: file, inputs: "data/*.txt", outputs: "\${stem}.c", command: "\${target:helper} > \${out}"}
  other: {type: external, command: make -C other, outputs: other/libother.a}
  docs: {type: task, command: "echo '#'"}
`,
  });
  const makefiles = project.files().filter((name) => name.endsWith('Makefile'));
  expect(makefiles.length).toBeGreaterThan(1);
  for (const name of makefiles) expect(newerConstructs(project.read(name)), name).toEqual([]);
});
