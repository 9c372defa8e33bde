// Faults in `install`, `data` targets and `library_type`, each with its place.
import { expect, test } from 'vitest';
import { sandbox } from '../support/sandbox.ts';
import { project } from '../support/sources.ts';
import { expectError, projects } from './support.ts';

const library = (install, name = 'geo') => `${name}: {type: library, sources: a.c, install: ${install}}`;

test.for([
  [library('ture'), 'ture', "'install' can't be 'ture'", 'true or false, or a folder'],
  [library('{header: a.h}'), 'header', "'header'", ''],
  [library('{links: a/b}'), 'a/b', "can't be the name of a link", 'no folder'],
  [library('{links: a b}'), 'a b', "one link's name", 'a list'],
  [library('$(libdir)/geo'), '$(libdir)', "make's variables", '${libdir}'],
  [library('{cmake: {to: $(PREFIX)/cmake}}'), '$(PREFIX)', "make's variables", '${prefix}'],
  [library('{mode: rwx}'), 'rwx', "'mode' can't be", 'octal'],
  [library('{pkg_config: libgeo}'), 'libgeo', "'pkg_config' can't be", 'true or false'],
  [library('{pkg_config: {name: "a b"}}'), '"a b"', "'name' can't be", 'letters'],
  [library('{cmake: {namespace: "Geo:"}}'), '"Geo:"', "'namespace' can't be", 'letters'],
  [library('{cmake: {file: GeoTargets}}'), 'GeoTargets', "'file' can't be", '.cmake'],
  [library('{cmake: [{package: A}, {package: A, name: b}]}'), '{package: A, name: b}', "already in 'A'", 'package'],
  [library('{cmake: [{package: A}, {pakage: B}]}'), 'pakage', 'unknown key', "'package'"],
  [library('{cmake: {compatibility: mayor}}'), 'mayor', "can't be 'mayor'", "'major'"],
  [library('"${libdri}/geo"'), '${libdri}', 'unknown placeholder', "'libdir'"],
  ['app: {type: executable, sources: a.c, install: {pkg_config: true}}', 'pkg_config', 'does nothing', 'library'],
  ['only: {type: interface, install: "${includedir}"}', '"${includedir}"', 'has no output', 'header_dir'],
  ['g: {type: generate, outputs: a, command: x, install: true}', 'install', 'no usual place', 'name a folder'],
  ['art: {type: data}', 'art', "has no 'inputs'", 'folders'],
  ['art: {type: data, sources: art}', 'sources', 'does nothing', "'inputs'"],
  ['app: {type: executable, sources: a.c, defines: "V=${version_minor}"}', '${version_minor}', 'no version', 'add'],
])('%s is refused', ([target, ...expected]) => expectError(project(target), ...expected));

test('library_type is one of three', () => {
  expectError('name: p\nlibrary_type: dynamic\n', 'dynamic', "can't be 'dynamic'", '');
});

const user = 'art: {type: executable, sources: a.c, uses: files}\n';

test.for([
  [library('{headers: b.h}'), "error: the file 'b.h' doesn't exist"],
  [library('{exclude: internal}'), "warning: the path 'internal' doesn't exist"],
  [`${library('{pkg_config: {name: b}}')}\n${library('true', 'b')}`, 'would both install b.pc'],
  [`${library('{cmake: {name: b}}')}\n${library('{cmake: true}', 'b')}`, 'would both be demo::b in CMake'],
  ['tools: {type: executable, each: file, sources: a.c, install: {links: b}}', "'each' makes many"],
  ['files: {type: data, inputs: art, install: {links: b}}', "'links' names one file"],
  [`${user}files: {type: data, inputs: art}`, 'this data and a program would both need bin/art'],
  [`${user}files: {type: data, inputs: ../outside}`, 'data outside the project'],
  [`${library('false')}\nfiles: {type: data, inputs: art, uses: geo}`, 'data can use only other data'],
])('configure objects to %s', async ([targets, message]) => {
  const files = { 'a.c': 'int main(void) { return 0; }\n', 'art/a.png': '', '../outside/a': '' };
  const { stderr } = await sandbox({ 'project.yaml': project(targets), ...files }).tryGenMake('configure');
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/project\.yaml:\d+:\d+/);
});

test("a pkg-config package may be given by its file's name", () => {
  const [{ targets }] = projects(project(library('{pkg_config: {name: libgeo.pc}}')));
  expect(targets[0].install.pkgConfig.name).toBe('libgeo');
});
