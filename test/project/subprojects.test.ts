import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadWorkspace } from '../../src/project/load.ts';
import { sandbox } from '../support/sandbox.ts';
import { app, expectError, load, projects } from './support.ts';

const library = (name, more = '') => `name: ${name}\ntargets:\n  core: {type: static, sources: src}\n${more}\n`;
const uses = (target) => target.uses.map(({ value }) => value);

test("names resolve to a project's own target first, then to the only one of that name", () => {
  const [top, a, shared, b] = projects({
    'project.yaml': app('uses: [extra, b/core]', 'subprojects: [libs/a, libs/b]'),
    'libs/a/project.yaml': library(
      'a',
      '  extra: {type: static, sources: x, uses: core}\nsubprojects: ../../../common',
    ),
    'libs/b/project.yml': library('b', 'subprojects: ../../../common/'),
    '../common/project.yaml': library('common'),
  });
  expect(uses(top.targets[0])).toEqual(['a/extra', 'b/core']);
  expect(uses(a.targets[1])).toEqual(['a/core']);
  expect([top, a, shared, b].map(({ directory, file }) => [directory, file])).toEqual([
    ['.', 'project.yaml'],
    ['libs/a', 'libs/a/project.yaml'],
    ['../common', '../common/project.yaml'],
    ['libs/b', 'libs/b/project.yml'],
  ]);
});

test('a folder reached through a link is the same subproject', () => {
  const project = sandbox({ 'project.yaml': 'name: p\nsubprojects: [a, link]', 'a/project.yaml': library('a') });
  symlinkSync('a', project.path('link'));
  const { workspace, diagnostics } = loadWorkspace(project.path('project.yaml'));
  expect([diagnostics, workspace.projects.length]).toEqual([[], 2]);
});

test("a subproject sees the top project's configs and options, whose defaults win", () => {
  const [, sub] = projects({
    'project.yaml': 'name: p\nsubprojects: a\nconfigs: {asan: {}}\noptions: {FAST: yes, LOG: yes}',
    'a/project.yaml': library('a', 'options: {LOG: no}\nwhen: {asan and FAST: {defines: X}}'),
  });
  expect(sub.when[0].condition.operands.map(({ kind }) => kind)).toEqual(['config', 'option']);
  expect(sub.options).toMatchObject([{ name: 'LOG', default: true }]);
});

test("an error in a subproject names its file from the top project's folder", () => {
  const { printed } = load({ 'project.yaml': 'name: p\nsubprojects: a', 'a/project.yaml': library('a', 'lbs: m') });
  expect(printed).toMatch(/^a\/project.yaml:4:1: error: unknown key 'lbs'/);
});

const withTwo = (top, a = library('a'), b = library('b')) => ({
  'project.yaml': app(top, 'subprojects: [a, b]'),
  'a/project.yaml': a,
  'b/project.yaml': b,
});

test.for([
  [withTwo('uses: core'), 'core', 'several projects', 'a/core or b/core'],
  [withTwo('uses: a'), 'a', 'unknown target', 'a/core'],
  [withTwo('uses: a/cor'), 'a/cor', 'unknown target', "'a/core'"],
  [withTwo('', library('a'), library('a')), 'a', 'two projects are named', 'rename'],
  [withTwo('', library('a', 'subprojects: ..')), '..', 'p -> a -> p', 'remove'],
  [withTwo('if: LOG', library('a', 'options: {LOG: no}')), 'LOG', 'unknown name', 'an option'],
  [withTwo('', library('a', 'options: {X: no}'), library('b', 'options: {X: 3}')), 'X', 'a boolean option', 'rename'],
  [
    withTwo('', library('a', 'checks: {X: {flag: -a}}'), library('b', 'checks: {X: {flag: -b}}')),
    'X',
    'something else',
    'rename',
  ],
  [{ 'project.yaml': app('uses: gone/core', 'subprojects: gone') }, 'gone', "doesn't exist", 'submodule'],
  [{ 'project.yaml': 'name: p\nsubprojects: a', 'a/Makefile': '' }, 'a', 'no project.yaml', "'external'"],
])('case %# is one located error', ([files, marked, message, hint]) => expectError(files, marked, message, hint));
