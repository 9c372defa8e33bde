// LAUNCHER: compiles go through ccache or distcc, and nothing else changes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { compiled } from '../support/steps.ts';
import { needs } from '../support/tools.ts';
import { expectSettled } from './languages.ts';

const APP = 'build/debug/bin/app';
const FILES = {
  'project.yaml': `name: demo
targets:
  lib: {type: shared, sources: lib, public: {includes: lib}}
  app: {type: executable, sources: main.cpp, uses: lib}
`,
  'lib/n.h': '#define N 1\n',
  'lib/one.c': '#include "n.h"\nint one(void) { return N; }\n',
  'lib/two.c': 'int two(void) { return 20; }\n',
  'main.cpp': '#include <stdio.h>\nextern "C" int one(), two();\nint main() { printf("%d", one() + two()); }\n',
};

async function expectHeaderFollowed(project) {
  project.replace('lib/n.h', '1', '2');
  expect(compiled(await project.make())).toEqual(['lib/one.c']);
  expect(await project.print(APP)).toBe('22');
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

test('a launcher sees compiles alone, and setting or changing it rebuilds nothing', async () => {
  const project = await configured({ ...FILES, spy: '#!/bin/sh\necho "$*" >> seen\nexec "$@"\n' });
  await project.make('LAUNCHER=./spy');
  const seen = project.read('seen').trim().split('\n');
  expect(seen.map((line) => / -c (\S+)/.exec(line)?.[1]).sort()).toEqual(['lib/one.c', 'lib/two.c', 'main.cpp']);
  await expectSettled(project);
  await expectSettled(project, 'LAUNCHER=env');
});

test('a second checkout builds from ccache hits', async (context) => {
  needs(context, 'ccache');
  const [first, second] = [await configured(FILES), await configured(FILES, 'another checkout')];
  for (const project of [first, second]) {
    Object.assign(project.env, { LAUNCHER: 'ccache', CCACHE_DIR: first.path('../cache') });
    await project.run('ccache', ['--zero-stats']);
    await project.make('-j8');
  }
  const counters = (await second.print('ccache', ['--print-stats'])).split('\n').map((line) => line.split('\t'));
  const count = (pattern) => counters.reduce((sum, [name, value]) => sum + (pattern.test(name) ? Number(value) : 0), 0);
  expect({ hits: count(/_cache_hit$/), misses: count(/^cache_miss$/) }).toEqual({ hits: 3, misses: 0 });
  await expectSettled(second);
  await expectHeaderFollowed(second);
});

test('compiles go through a distccd', async (context) => {
  needs(context, 'distcc', 'distccd');
  const project = await configured(FILES);
  const port = await freePort();
  const options = `--daemon --no-detach --listen 127.0.0.1 --allow 127.0.0.1 --port ${port} --jobs 2`;
  const server = spawn('distccd', [...options.split(' '), '--log-stderr', '--log-level', 'info'], {
    env: { PATH: process.env.PATH },
    stdio: ['ignore', 'ignore', 'pipe'],
    detached: true,
  });
  const closed = once(server, 'close');
  onTestFinished(async () => {
    // Its workers share its process group.
    if (server.exitCode === null) process.kill(-server.pid, 'SIGTERM');
    await closed;
  });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  await expect.poll(() => log, { timeout: 30_000 }).toContain(`listening on 127.0.0.1:${port}`);

  Object.assign(project.env, {
    LAUNCHER: 'distcc',
    CC: 'gcc',
    DISTCC_HOSTS: `127.0.0.1:${port}/2`,
    DISTCC_DIR: project.path('..'),
    DISTCC_FALLBACK: '0',
  });
  await project.make('-j2');
  const served = () => [...log.matchAll(/COMPILE_OK.* (\S+)$/gm)].map(([, source]) => source).sort();
  await expect.poll(served, { timeout: 30_000 }).toEqual(['lib/one.c', 'lib/two.c', 'main.cpp']);
  await expectSettled(project);
  await expectHeaderFollowed(project);
});
