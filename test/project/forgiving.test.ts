import { expect, test } from 'vitest';
import { CLEAN, VARIANTS } from './variants.ts';
import { app, expectError, load, meaning, projects } from './support.ts';

test.for(Object.keys(VARIANTS))('%s means what the clean file does', (name) => {
  expect(meaning(projects(VARIANTS[name]))).toEqual(meaning(projects(CLEAN)));
});

test.for([
  ['name: p\ntargets:\n\tapp:\n\t\ttype: static', '\t', 'indented with a tab', 'spaces'],
  ['name: p\ntargets:\n\xa0\xa0app: {}', '\xa0\xa0app', 'unknown key', 'no-break space'],
  [app('libs: m\nlibs: dl'), 'libs', "'libs' appears twice", '[a, b]'],
  [app('exclude: *.c'), '*.c', 'as an alias', '"*.c"'],
  [app('exclude: [a, **/x.c]'), '**/x.c', 'as an alias', '"**/x.c"'],
  [app('files:\n  *.c: {cflags: -O3}'), '*', 'as an alias', 'quotes'],
  [app('defines: [A, V=${name}]'), '$', 'needs quotes', '["${name}.c"]'],
  [app('public: {includes: ${name}}'), '$', 'needs quotes', 'quotes'],
  [app('ldflags: [-Wl,--as-needed]'), '-Wl,--as-needed', 'a comma inside [ ]', '"-Wl,--as-needed"'],
  [app('flags: [-fsanitize=address,undefined]'), '-fsanitize=address,undefined', 'a comma inside [ ]', 'quotes'],
  [app('public: {flags: -fsanitize=address,undefined}'), 'undefined', 'a comma inside { }', 'quotes'],
  [app('defines: [LIST=1,2]'), '2', "doesn't define", 'a comma'],
  [app('cflags: “-Wall”'), '“', 'curly quotes', 'retype'],
  [app('defines: NAME=“x”'), '“', 'curly quotes', 'retype'],
  [app('cflags: -g –Wall'), '–', 'long dash', "'-'"],
  [app('includes: "src\\new"'), '"src\\new"', 'a line break', 'single quotes'],
  [app('includes: "src\\tools"'), '"src\\tools"', 'a tab', 'forward slashes'],
  [app('includes: "src\\main"'), '\\', 'a backslash', 'single quotes'],
  [app('defines: "A=\\0"'), '"A=\\0"', 'U+0000', 'escape'],
  ['```yaml\nname: p\ntargets: {}\n', '`', "Markdown's fence", 'remove it'],
  [app('libs:\xa0m\ninstall: true'), '\xa0', 'no-break space', 'plain space'],
  [app('if: !windows'), '!windows', 'as a tag', "'not'"],
  [app('when:\n  !linux: {libs: m}'), '!linux:', 'as a tag', "'not'"],
  [app('description: Note: this'), 'N', "a second ':'", 'quotes'],
  [app(' libs: m'), 'l', "doesn't line up", 'indent'],
  [app('libs m\ncflags: -g'), 'l', "isn't a key", "':'"],
  [app('libs:m\ncflags: -g'), ':', 'no space after it', 'add one'],
  [app('libs: [m, dl\ncflags: -g'), '[', 'never closed', "']'"],
  [app('libs: "m'), '"', 'never closed', 'closing quote'],
  [app('exclude: {a,b}/x.c'), '/', 'goes on after', 'quotes'],
  ['name: p\n<<<<<<< HEAD\nversion: 1\n', '<', 'merge conflict', 'resolve'],
  ['name: p\n---\nname: q\n', '---', 'second YAML document', 'remove'],
  ['name: p\nx-a: &common [a]\nlibs: *comon', '*comon', 'no anchor', "'common'"],
  ['name: p\nx-a: &a [*a]', '*a', 'inside its own anchor', 'move'],
  ['# nothing yet\n', '#', 'empty', 'gen-make init'],
  [app('link_libraries: m'), 'link_libraries', 'unknown key', "'uses' for targets, and 'libs'"],
  [app('include_dirs: a'), 'include_dirs', 'unknown key', "'includes'"],
  [app('target_compile_definitions: A'), 'target_compile_definitions', 'unknown key', "'defines'"],
  [app('cpp_args: -g'), 'cpp_args', 'unknown key', "'cxxflags'"],
  ['name: p\ntargets: {a: {type: static_library, sources: a}}', 'static_library', "can't be", "'static'"],
  [app('if: APPLE'), 'APPLE', 'unknown name', "'macos'"],
])('%j gets its cause and its fix', ([text, marked, message, hint]) => expectError(text, marked, message, hint));

test('a project.yml that project.yaml hides, and a target that x- hides, get a warning', () => {
  const { diagnostics } = load({
    'project.yaml': 'name: p\ntargets:\n  x-base: &base {type: static}\n  x-ray: {type: executable, sources: a}',
    'project.yml': '',
  });
  expect(diagnostics.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
    'warning: the project.yml beside this file is ignored',
    "warning: 'x-ray' is ignored, like every key that starts with 'x-'",
  ]);
});

test.for([
  ['Windows-1251', '\xcf\xf0\xe8\xe2\xe5\xf2', 1],
  ['UTF-8 with a stray byte', 'caf\xc3\xa9 \x92', 1],
  ['Windows-1252', 'Gr\xfc\xdfe, r\xe9sum\xe9', 0],
])('text in %s gets a warning only if it may be misread', ([, text, count]) => {
  const { diagnostics } = load({ 'project.yaml': Buffer.from(`description: ${text}\n${app('libs: m')}`, 'latin1') });
  expect(diagnostics.filter(({ message }) => message.includes('read as Windows-1252'))).toHaveLength(count);
});
