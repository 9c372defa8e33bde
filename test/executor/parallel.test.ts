// Parallel jobs: their output, the jobserver and the terminal.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { GEN_MAKE, sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';
import { GNU_MAKE } from './both-makes.ts';
import { awaitFile, make, startMake, until } from './bundled-make.ts';

const TAKING_TURNS = `all: a b
a: ; @$(info a0)echo a1; touch 1; ${awaitFile('2')}; echo a2; touch 3
b: ; @$(info b0)${awaitFile('1')}; echo b1; touch 2; ${awaitFile('3')}; echo b2
`;

test("a job's output stays together, with its $(info)", async () => {
  const { stdout } = await make(sandbox({ Makefile: TAKING_TURNS }), '-j2');
  expect(['a0\na1\na2\nb0\nb1\nb2\n', 'b0\nb1\nb2\na0\na1\na2\n']).toContain(stdout);
});

test('it stays together across sub-makes', async () => {
  const project = sandbox({ Makefile: `${TAKING_TURNS}subs: sub-a sub-b\nsub-%: ; @$(MAKE) $*\n` });
  const { stdout } = await make(project, '-sj2', 'subs');
  expect(['a0\na1\na2\nb0\nb1\nb2\n', 'b0\nb1\nb2\na0\na1\na2\n']).toContain(stdout);
});

test('-Onone lets it through as it comes', async () => {
  const { stdout } = await make(sandbox({ Makefile: TAKING_TURNS }), '-j2', '-Onone');
  expect(stdout).toBe('a0\nb0\na1\nb1\na2\nb2\n');
});

test('long output arrives whole, on the stream that it was written to', async () => {
  const project = sandbox({ Makefile: 'all: a b c d e f\na b c d e f: ; @seq 50000; echo $@ >&2\n' });
  const { stdout, stderr } = await make(project, '-j3');
  expect(stdout === `${Array.from({ length: 50000 }, (_, index) => index + 1).join('\n')}\n`.repeat(6)).toBe(true);
  expect(stderr.split('\n').sort().join('')).toBe('abcdef');
});

test('the last job left can ask a question', async () => {
  const project = sandbox({
    Makefile: 'all: ask other\nask: ; @printf "name? "; read name; echo "hi $$name"\nother: ; @true\n',
  });
  const { child, ended, output } = startMake(project, ['-j2']);
  await until(() => output() === 'name? ');
  child.stdin.end('you\n');
  expect((await ended).output).toBe('name? hi you\n');
});

test('a closed output ends the build', async () => {
  const project = sandbox({ Makefile: `all: a ; touch all\na: ; @${awaitFile('go')}\n\techo late\n` });
  const { child, ended } = startMake(project, []);
  child.stdout.destroy();
  project.write({ go: '' });
  expect((await ended).status).toBe(2);
  expect(project.exists('all')).toBe(false);
});

/** Each job notes how many are running. None ends before three have run at once, so too few slots would hang. */
const COUNTING = `top: one two
one two: ; +@$(SUB) -s jobs P=$@
jobs: 1 2 3 4
1 2 3 4:
\t@touch running/$P$@; ls running | wc -l >> counts; until grep -q 3 counts; do sleep 0.01; done; sleep 0.03; rm running/$P$@
`;

test.for([
  ['bundled', 'bundled'],
  ['bundled', 'GNU'],
  ['GNU', 'bundled'],
])('a %s make shares three job slots with %s sub-makes', async ([parent, child], context) => {
  needs(context, 'make');
  const project = sandbox({ Makefile: COUNTING });
  fs.mkdirSync(project.path('running'));
  const command = { GNU: [GNU_MAKE], bundled: [process.execPath, GEN_MAKE, 'make'] };
  const [program, ...args] = command[parent];
  const sub = command[child].map((word) => `'${word}'`).join(' ');
  const { stderr } = await project.run(program, [...args, '-j3', `SUB=${sub}`]);
  const counts = project.read('counts').trim().split(/\s+/).map(Number);
  expect([counts.length, Math.max(...counts), stderr]).toEqual([8, 3, '']);
});

test('it joins a jobserver that is a named pipe, and gives every slot back', async () => {
  const project = sandbox({ Makefile: COUNTING });
  fs.mkdirSync(project.path('running'));
  await project.run('mkfifo', ['slots']);
  const pipe = fs.openSync(project.path('slots'), fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
  fs.writeSync(pipe, 'xy');
  project.env.MAKEFLAGS = ` -j3 --jobserver-auth=fifo:${project.path('slots')}`;
  expect((await make(project, 'jobs')).status).toBe(0);
  const left = Buffer.alloc(9);
  expect([...left.toString('latin1', 0, fs.readSync(pipe, left))].sort()).toEqual(['x', 'y']);
  fs.closeSync(pipe);
});

async function onTerminal(context, project, args, afterwards = '') {
  needs(context, 'script', '/proc/self');
  const command = `'${process.execPath}' '${GEN_MAKE}' make ${args}${afterwards}`;
  const env = { TERM: 'xterm', NO_COLOR: '1', SHELL: '/bin/sh' };
  return (await project.run('script', ['-qefc', command, 'screen'], { env })).stdout;
}

/** What stays on the screen, once erased lines are gone. */
const remaining = (raw) => raw.split('\r\n').map((line) => line.split('\r\x1b[K').at(-1));

test('on a terminal, a progress line counts the recipes and is erased', async (context) => {
  const Makefile = `all: a b fresh ; @$(info link)true\na: ; @$(info A)true\nb: ; @$(info B)sleep 0.3\nfresh: ; false\n`;
  const raw = await onTerminal(context, sandbox({ Makefile, fresh: '' }), '-j2');
  expect(raw).toContain('[0/3] a, b');
  expect(raw).toContain('[1/3] b');
  expect(remaining(raw)).toEqual(['[1/3] A', '[2/3] B', '[3/3] link', '']);
});

test('on a terminal, a server that a recipe leaves running is heard after make has ended', async (context) => {
  const server = `${awaitFile('over')}; echo serving`;
  const project = sandbox({ Makefile: `all: server other\nserver: ; @(${server}) &\nother: ; @true\n` });
  // `script` is what the user sees, and it writes the same to the file `screen`.
  const patiently = 'for n in $(seq 200); do grep -q ^serving screen && break; sleep 0.05; done';
  const raw = await onTerminal(context, project, '-sj2', `; touch over; ${patiently}`);
  expect(raw).toBe('serving\r\n');
});

test('on a terminal, parallel compilers keep their colours', async (context) => {
  needs(context, 'cc');
  const source = '#warning look\n';
  const project = sandbox({ Makefile: 'unexport NO_COLOR\nall: a.o b.o\n', 'a.c': source, 'b.c': source });
  const raw = await onTerminal(context, project, '-sj2');
  expect(raw.split('\n').filter((line) => line.includes('warning:') && line.includes('\x1b['))).toHaveLength(2);
});
