import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { defineProgram } from '../../src/commands/program.ts';
import { GEN_MAKE, REPOSITORY, sandbox } from '../support/sandbox.ts';

test.for([
  [['biuld'], "did you mean 'build'?"],
  [['clean'], "did you mean 'gen-make build clean'?"],
  [['build', '--wach'], 'did you mean --watch?'],
  [['build', '-j0'], 'a whole number above 0'],
  [['completion', 'fish'], 'bash, zsh'],
  [[], 'Usage: gen-make'],
])('%j is wrong usage, and says what is right', async ([args, advice]) => {
  expect(await sandbox().tryGenMake(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(advice),
  });
});

test('-C may come before the command, and a missing folder is not searched above', async () => {
  const project = sandbox({ 'a/project.yaml': 'name: p\ntargets: {i: {type: interface}}' });
  expect((await project.genMake('-C', 'a', 'graph')).stdout).toBe('i (interface)\n');
  expect(await project.tryGenMake('graph', '-C', 'a/b')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a/b'),
  });
});

test.for(['schema', 'build --help', '--version'])(
  'the output of %s to a reader that has gone is no error',
  async (args) => {
    const result = await sandbox().run('sh', [
      '-c',
      `{ "$0" "$1" ${args}; echo $? >&2; } | true`,
      process.execPath,
      GEN_MAKE,
    ]);
    expect(result.stderr).toBe('0\n');
  },
);

test('help has examples, and the manual has every command and option', async () => {
  expect((await sandbox().genMake('help', 'build')).stdout).toMatch(/Examples:\n {2}gen-make build /);
  const manual = readFileSync(`${REPOSITORY}docs/commands.md`, 'utf8');
  for (const command of defineProgram([], () => {}).commands.filter((each) => !each.name().startsWith('_'))) {
    expect(manual).toContain(`## gen-make ${command.name()}\n`);
    for (const { long } of command.options) expect(manual).toContain(long);
  }
});
