// `fetch`, from files and from a server on this machine.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { expectError } from '../project/support.ts';
import { defining, expectBuildToPrint } from '../support/one-program.ts';
import { sandbox } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';

const SOURCES = 'build/debug/src/kit';
const sumOf = (bytes) => createHash('sha256').update(bytes).digest('hex');

async function fetching(demo, fetch, more = 'includes: "${source_dir}"') {
  demo.write({
    'project.yaml': project(`app: {type: executable, sources: main.c, uses: kit}
kit: {type: external, fetch: {${fetch}}, ${more}}`),
  });
  await demo.genMake('configure');
}

const withProgram = (files) => sandbox({ 'main.c': `#include "value.h"\n${printing('VALUE')}`, ...files });

/** An archive with one top folder, whose files are dated long ago. */
async function archive(demo, value) {
  demo.write({ '../kit-1/value.h': defining(value) });
  fs.utimesSync(demo.path('../kit-1/value.h'), 1000, 1000);
  await demo.run('tar', ['czf', 'kit.tar.gz', 'kit-1'], { cwd: '..' });
  return fs.readFileSync(demo.path('../kit.tar.gz'));
}

test('an archive is trusted only whole and with its sum, and is downloaded once', async (context) => {
  needs(context, 'curl');
  const demo = withProgram();
  const [first, second] = [await archive(demo, 1), await archive(demo, 2)];
  let [answer, requests] = [undefined, 0];
  const server = createServer((_, response) => (requests++, answer(response)));
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/kit.tar.gz?a=$1&b='`;
  await fetching(demo, `url: "${url}", sha256: ${sumOf(first)}`);
  await demo.make('-n');
  expect(requests).toBe(0);

  for (const [fault, message] of [
    [(response) => response.writeHead(404).end(), "couldn't be fetched"],
    [
      (response) =>
        response
          .writeHead(200, { 'content-length': first.length })
          .write(first.subarray(0, 50), () => response.destroy()),
      "couldn't be fetched",
    ],
    [(response) => response.end(second), `${url} has the sha256 ${sumOf(second)}`],
  ]) {
    answer = fault;
    const { status, stderr } = await demo.tryMake();
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect([demo.exists(SOURCES), demo.files('build/_fetched')]).toEqual([false, ['.gen-make']]);
  }

  [answer, requests] = [(response) => response.end(first), 0];
  await expectBuildToPrint(demo, 1, '-j2');
  expect((await demo.tryMake('-q')).status).toBe(0);
  demo.remove(SOURCES);
  await expectBuildToPrint(demo, 1);
  await demo.make('release');
  expect(requests).toBe(1);

  answer = (response) => response.end(second);
  await fetching(demo, `url: "${url}", sha256: ${sumOf(second)}`);
  await expectBuildToPrint(demo, 2);
  await demo.make('distclean');
  expect(demo.exists('build')).toBe(false);
});

test('FETCH_DIR serves an offline build, if its copy has the right sum', async () => {
  const demo = withProgram({ '../my copies/kit.tar.gz': 'something else' });
  const sum = sumOf(await archive(demo, 4));
  await fetching(demo, `url: "file://${demo.path('../kit.tar.gz')}", sha256: ${sum.toUpperCase()}`);
  const store = 'FETCH_DIR=../my copies';
  await expectBuildToPrint(demo, 4, store);
  expect(demo.files('../my copies').sort()).toEqual([`${sum}-kit.tar.gz`, 'kit.tar.gz'].sort());
  expect(demo.read('../my copies/kit.tar.gz')).toBe('something else');

  await demo.make('distclean', store);
  demo.remove('../kit.tar.gz');
  await expectBuildToPrint(demo, 4, store);
  demo.write({ [`../my copies/${sum}-kit.tar.gz`]: 'spoilt' });
  expect((await demo.tryMake('release', store)).stderr).toContain('has no copy with its sum');
});

test('a single file and a zip without a top folder arrive as they are, and a command may change folder', async (context) => {
  needs(context, 'zip', 'unzip');
  const demo = withProgram({
    'vendor/value.h': defining(5),
    '../a/v.c': returning('v', 6),
    '../a/value.h': `int v(void);\n${defining('v()')}`,
  });
  await fetching(demo, `url: vendor/value.h, sha256: ${sumOf(defining(5))}`);
  await expectBuildToPrint(demo, 5);

  await demo.run('zip', ['-q', '../a.zip', 'v.c', 'value.h'], { cwd: '../a' });
  const build =
    'includes: "${source_dir}", outputs: "${out_dir}/v.o", command: "cd ${source_dir}; test -f ${out} || $CC $CFLAGS -c v.c -o ${out}"';
  await fetching(demo, `url: ../a.zip, sha256: ${sumOf(fs.readFileSync(demo.path('../a.zip')))}`, build);
  await expectBuildToPrint(demo, 6);
});

test('fetched sources are compiled by their user, and again when other ones are fetched', async () => {
  const demo = withProgram({ '../kit-1/deep/v.c': `#include "value.h"\n${returning('v', 'VALUE')}` });
  demo.write({ 'main.c': `#include "value.h"\n${printing('v() + VALUE', ['v'])}` });
  for (const value of [2, 3]) {
    const sum = sumOf(await archive(demo, value));
    demo.write({
      'project.yaml': project(`app: {type: executable, sources: main.c, uses: lib}
lib: {type: static, public: {uses: kit}}
kit: {type: external, fetch: {url: ../kit.tar.gz, sha256: ${sum}}, includes: "\${source_dir}", outputs: "\${source_dir}/deep/v.c"}`),
    });
    await demo.genMake('configure');
    await expectBuildToPrint(demo, 2 * value, '-j2');
    expect(steps(await demo.make())).toEqual([]);
  }
  demo.remove(SOURCES);
  await expectBuildToPrint(demo, 6, '-j2');
  await demo.make('-q');
});

test('a commit is fetched, built by CMake, and kept for offline builds', async (context) => {
  needs(context, 'git', 'cmake');
  const demo = withProgram({
    '../kit/lib/CMakeLists.txt': 'cmake_minimum_required(VERSION 3.16)\nproject(v C)\nadd_library(v v.c)\n',
    '../kit/value.h': `int v(void);\n${defining('v()')}`,
  });
  const git = (...args) =>
    demo.print('git', ['-c', 'user.name=n', '-c', 'user.email=n@example.org', ...args], { cwd: '../kit' });
  await git('init', '-q');
  const commits = [];
  for (const value of [7, 8]) {
    demo.write({ '../kit/lib/v.c': returning('v', value) });
    await git('add', '.');
    await git('commit', '-qm', 'Change it');
    commits.push(await git('rev-parse', 'HEAD'));
  }
  const pin = (commit) =>
    fetching(
      demo,
      `git: ../kit, commit: "${commit}"`,
      'cmake: "${source_dir}/lib", outputs: libv.a, includes: "${source_dir}"',
    );
  await pin('1'.repeat(40));
  expect([(await demo.tryMake()).stderr, demo.exists(SOURCES)]).toEqual([
    expect.stringContaining('has no commit 1111'),
    false,
  ]);

  await pin(commits[0]);
  expect((await demo.run('make', ['-j2'], { env: { GIT_DIR: demo.path('../kit/.git') } })).stderr).toBe('');
  expect(steps(await expectBuildToPrint(demo, 7))).toEqual([]);
  expect(await git('rev-parse', 'HEAD')).toBe(commits[1]);
  await pin(commits[1]);
  await expectBuildToPrint(demo, 8);
  demo.remove('../kit');
  await demo.make('clean');
  await expectBuildToPrint(demo, 8);
});

test.for([
  ['fetch: {url: a.tgz}', 'url', "needs a 'sha256'", 'sha256sum'],
  ['fetch: {url: a.tgz, sha256: abc}', 'abc', "isn't a whole sha256 hash", '64 digits'],
  ['fetch: {git: ../a, commit: v1.2}', 'v1.2', "isn't a whole commit hash", 'may move'],
  ['fetch: {git: ../a, sha256: abc}', 'sha256', "doesn't go with 'git'", "'git' and 'commit'"],
  [`fetch: {git: --upload-pack=x, commit: ${'a'.repeat(40)}}`, '--upload-pack=x', "can't be fetched", 'a path'],
  [`fetch: {git: a, commit: ${'a'.repeat(40)}}, cmake: ../b`, '../b', "isn't inside what is fetched", "'.'"],
  ['cmake: a, command: make', 'command', "takes 'cmake' or 'command', not both", 'uses'],
  ['cmake: a, args: [-GNinja]', '-GNinja', 'chooses how cmake builds', 'remove'],
  ['command: make, args: all', 'args', "are for 'cmake' or 'meson'", 'command'],
  ['command: "ls ${source_dir}"', '${source_dir}', 'means nothing here', 'fetch'],
])('an external with %s is an error', ([keys, ...said]) => {
  expectError(project(`kit: {type: external, ${keys}}`), ...said);
});
