// The package as a user gets it, and the README's commands.
import fs from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { TOOL_PATH } from './support/make-under-test.ts';
import { REPOSITORY, sandbox } from './support/sandbox.ts';

const SLOW = { timeout: 600_000 };
const README = fs.readFileSync(join(REPOSITORY, 'README.md'), 'utf8');
const [FROM_CLONE, TEST_COMMAND, INSTALL, INSTALL_FROM_GIT, FIRST_PROJECT] = [
  ...README.matchAll(/^```sh\n([^]*?)^```/gm),
].map(([, block]) => block);

/** The work tree as a fresh clone has it, in a repository of its own. */
async function freshClone() {
  const clone = sandbox({}, 'gen-make');
  clone.env = { ...process.env, NO_COLOR: '1' };
  const listed = await clone.print('git', ['-C', REPOSITORY, 'ls-files', '--cached', '--others', '--exclude-standard']);
  for (const file of listed.split('\n'))
    if (fs.existsSync(join(REPOSITORY, file))) fs.cpSync(join(REPOSITORY, file), clone.path(file));
  await clone.run('sh', [
    '-ec',
    'git init -q; git add -A; git -c user.name=test -c user.email=test@localhost commit -qm all',
  ]);
  return clone;
}

/** The environment in which `npm install --global` installs into ../global. */
function globalPrefixBeside(clone) {
  const prefix = clone.path('../global');
  return {
    npm_config_prefix: prefix,
    PATH: [join(prefix, 'bin'), dirname(process.execPath), TOOL_PATH].join(delimiter),
  };
}

/** The installed package is no link to the clone, brought no other package, and credits those that it bundles. */
function expectSelfContainedCopy(clone) {
  const installed = clone.path('../global/lib/node_modules/gen-make');
  expect(fs.realpathSync(clone.path('../global/bin/gen-make'))).toBe(join(installed, 'dist/main.js'));
  expect(fs.readdirSync(dirname(installed))).toEqual(['gen-make']);
  expect(fs.readdirSync(installed)).not.toContain('node_modules');
  expect(clone.read(join(installed, 'dist/bundled-licences.txt'))).toMatch(/^fast-glob .*\n\n.*MIT/m);
}

async function expectToWork(clone, bin) {
  const env = { PATH: [clone.path(bin), TOOL_PATH].join(delimiter) };
  clone.write({ '../user/.keep': '' });
  const script = 'gen-make init && gen-make configure --config=release && make && make run';
  expect((await clone.run('sh', ['-c', script], { cwd: '../user', env })).stdout).toMatch(
    /LINK build\/release\/bin\/user\nHello/,
  );

  const withoutNode = clone.path('../tools');
  fs.mkdirSync(withoutNode);
  for (const name of fs.readdirSync(TOOL_PATH))
    if (!/^node/.test(name)) fs.symlinkSync(join(TOOL_PATH, name), join(withoutNode, name));
  expect((await clone.run('make', ['debug', 'run'], { cwd: '../user', env: { PATH: withoutNode } })).stdout).toMatch(
    /LINK build\/debug.*\nHello/,
  );
}

test("the README's commands work from a fresh clone, and so does the packed package", SLOW, async () => {
  const clone = await freshClone();
  const env = globalPrefixBeside(clone);
  expect((await clone.run('sh', ['-ec', FROM_CLONE])).stdout).toContain('Hello, world!');
  await clone.run('sh', ['-ec', INSTALL], { env });
  expectSelfContainedCopy(clone);
  clone.remove('node_modules');
  expect((await clone.run('sh', ['-ec', FIRST_PROJECT], { cwd: '..', env })).stdout).toContain('Hello');
  await expectToWork(clone, '../global/bin');
});

test("CI runs the README's test command", () => {
  expect(fs.readFileSync(join(REPOSITORY, '.ci/run'), 'utf8')).toContain(`\n${TEST_COMMAND}`);
});

test("the README's install from a git URL works, and says so if --install-links is left out", SLOW, async () => {
  const clone = await freshClone();
  const env = { ...globalPrefixBeside(clone), URL: `file://${clone.root}` };
  const refused = await clone.tryRun('sh', ['-ec', INSTALL_FROM_GIT.replace('--install-links', '')], {
    cwd: '..',
    env,
  });
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('needs the option --install-links') });
  await clone.run('sh', ['-ec', INSTALL_FROM_GIT], { cwd: '..', env });
  expectSelfContainedCopy(clone);
  await expectToWork(clone, '../global/bin');
});

test("it installs from a git URL into a project's node_modules", SLOW, async () => {
  const clone = await freshClone();
  clone.write({ '../site/package.json': '{}' });
  await clone.run('npm', ['install', `git+file://${clone.root}`], { cwd: '../site' });
  await expectToWork(clone, '../site/node_modules/.bin');
});

// V8 matches bytecode to its source by length alone, so a message edited in the source shows which of the two runs.
test('configure runs from its saved bytecode', async () => {
  const project = sandbox({ 'project.yaml': 'name: a\ntargets: {a: {type: static, sources: a.c}}\n', 'a.c': '' });
  for (const folder of ['dist', 'templates']) {
    fs.cpSync(join(REPOSITORY, folder), project.path(`../copy/${folder}`), { recursive: true });
  }
  project.replace('../copy/dist/configure.js', '`Wrote ${', '`WROTE ${');
  expect(await project.print(process.execPath, ['../copy/dist/main.js', 'configure'])).toMatch(/^Wrote Makefile/);
});
