import { expect, test } from 'vitest';
import { app, expectError, load, meaning, projects } from './support.ts';

const target = '{type: executable, sources: src}';

test.for([
  [`name: p\ntargets: !!omap\n  - b: ${target}\n  - a: ${target}`, `name: p\ntargets:\n  b: ${target}\n  a: ${target}`],
  [`--- !!omap\n- name: p\n- targets: !!pairs [a: ${target}]`, `name: p\ntargets: {a: ${target}}`],
  [`%YAML 1.1\n---\nname: p\ntargets: !!omap [a: ${target}]`, `name: p\ntargets: {a: ${target}}`],
  ['name: p\ntargets: !<tag:yaml.org,2002:omap> []', 'name: p'],
  [`x-a: &a !!omap [libs: m]\n${app('!!merge <<: *a')}`, app('libs: m')],
  [app('defines: !!set {A, B}'), app('defines: [A, B]')],
  [app('defines: !!map {A: !!null "", B: !!int 1, C: !!str ""}'), app('defines: [A, B=1, C=]')],
  [app('libs: !!seq [!!str m]'), app('libs: m')],
  [app('description: !!binary |\n  Y2Fm\n  w6k='), app('description: café')],
  [app('', 'version: !!timestamp 2024-01-02'), app('', 'version: 2024-01-02')],
  [app('', 'version: !!float 1.10'), app('', 'version: "1.10"')],
  [app('', 'options: {A: !!bool "true", B: !!str true}'), app('', 'options: {A: true, B: "true"}')],
])('a standard tag is read: %s', ([tagged, plain]) => {
  expect(meaning(projects(tagged))).toEqual(meaning(projects(plain)));
});

test.for([
  [app('defines: !!omap [oops]'), 'oops', "each entry of '!!omap'", '- key: value'],
  [app('defines: !!pairs\n  - A: 1\n    B: 2'), 'B', "each entry of '!!pairs'", '- key: value'],
  [app('defines: !!pairs [A: 1, A: 2]'), 'A', 'appears twice', 'keep one'],
  [app('libs: !!set {m, dl}'), 'libs', 'not keys and values', 'libs: m'],
  [app('description: !!binary /w=='), '/w==', "isn't UTF-8 text", 'no tag'],
  [app('description: &d !!binary "*"\noutput: *d'), '"*"', 'in base64', 'no tag'],
  [app('libs: !include libs.yaml'), '!include', 'as a tag', 'quotes'],
  [app('defines: !mine &d # look!\n  A: 1\nlibs: *d'), '!mine', 'as a tag', 'quotes'],
  [app('libs: !<tag:example.com,2000:x> m'), '!<tag:example.com,2000:x>', 'as a tag', 'quotes'],
  [app('libs: [!e!x m]'), '!', 'as a tag', 'quotes'],
  [app('libs: !!str !!str m'), '!', 'two tags', 'remove one'],
])('a tag that is no use is refused at its place: %s', ([text, marked, message, hint]) => {
  expectError(text, marked, message, hint);
});

test.for(['!!python/tuple', '!!map', '!!binary'])('%s on a list is ignored with a warning', (tag) => {
  const { workspace, diagnostics } = load(app(`libs: ${tag} [m]`));
  expect(diagnostics).toMatchObject([{ severity: 'warning', place: { line: 6, column: 11, length: tag.length } }]);
  expect(meaning(workspace.projects)).toEqual(meaning(projects(app('libs: m'))));
});

test("a subproject's tags are read too, and a fault names its file", () => {
  const top = { 'project.yaml': 'name: p\nsubprojects: sub' };
  const [, sub] = projects({ ...top, 'sub/project.yaml': `name: s\ntargets: !!omap [a: ${target}]` });
  expect(sub.targets.map(({ id }) => id)).toEqual(['s/a']);
  const { diagnostics } = load({ ...top, 'sub/project.yaml': 'name: s\ntargets: !!omap [a]' });
  expect(diagnostics).toMatchObject([{ place: { file: 'sub/project.yaml', line: 2, column: 18 } }]);
});

const TAGS = '!!omap !!pairs !!set !!binary !!timestamp !!null !!bool !!merge !!seq !!map !!x !! ! !x !%ff !<>';
const VALUES = ['', 'a', '[]', '[a]', '[a: b]', '[[a: b]]', '[{}]', '[{[a]: b}]', '{}', '{a}', '{a: b}', '*x'];
const PLACES = ['@', 'name: @', 'name: p\ntargets: @', 'name: p\ntargets: {a: @}', 'name: p\n? @\n: 1', app('<<: @')];

test.for(TAGS.split(' '))('%s on any value, anywhere, gives a project or an error with a place', (tag) => {
  for (const text of PLACES.flatMap((place) => VALUES.map((value) => place.replace('@', `${tag} ${value}`)))) {
    const { workspace, diagnostics } = load(text);
    expect(workspace ?? diagnostics.find(({ severity }) => severity === 'error'), text).toBeDefined();
    for (const { place } of diagnostics) expect(place?.line, text).toBeGreaterThan(0);
  }
});
