import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GEN_MAKE, sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

const MAIN = 'int main(void) { return 0; }\n';

function project() {
  const made = sandbox({
    'project.yaml': `name: shop
configs: {asan: {extends: debug}}
options: {BACKEND: {choices: [gl, vulkan]}}
targets:
  shop: {type: executable, sources: shop.c, install: true}
  unit: {type: test, each: file, sources: tests}
`,
    'shop.c': MAIN,
    'tests/cart.c': MAIN,
    'tests/$(odd) name.c': MAIN,
    '../bin/.keep': '',
  });
  symlinkSync(GEN_MAKE, made.path('../bin/gen-make'));
  made.env.PATH = `${made.path('../bin')}:${made.env.PATH}`;
  return made;
}

test('bash completes commands, flags, goals, configs and values', async (context) => {
  needs(context, 'bash');
  // Each line, the part of its last word that bash would replace, and the replies.
  const cases = [
    ['gen-make co', 'co', 'configure |completion '],
    ['gen-make configure --c', '--c', '--config |--check '],
    ['gen-make build --config=a', 'a', 'asan '],
    ['gen-make -C project build test-', 'test-', 'test-unit |test-cart '],
    ['gen-make make -C project BACKEND=', '', 'gl |vulkan '],
    ['gen-make build -Cproject BA', 'BA', 'BACKEND='],
    ['gen-make graph --format m', 'm', 'mermaid '],
    ['gen-make build -C ', '', ''],
  ];
  const script = cases.map(
    ([line, word]) =>
      `(${line.includes('project') ? 'cd ..;' : ''} COMP_LINE='${line}' COMP_POINT=${line.length}; _gen_make gen-make '${word}'; IFS='|'; echo "\${COMPREPLY[*]}")`,
  );
  const { stdout } = await project().run('bash', ['-c', ['eval "$(gen-make completion bash)"', ...script].join('\n')]);
  expect(stdout.split('\n').slice(0, -1)).toEqual(cases.map(([, , replies]) => replies));
});

test('an interactive zsh completes a goal, a value and a config', async (context) => {
  needs(context, 'zsh');
  const script = String.raw`
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell 'autoload compinit; compinit -u -D; eval "$(gen-make completion zsh)"; show() { print -r "<$BUFFER>" END; exit }; zle -N show; bindkey "^T" show; echo RE""ADY'
zpty -r -m shell seen '*READY*'
zpty -w -n shell $'gen-make build test-c\tBA\tv\t--config=a\t\C-t'
zpty -r -m shell seen '*> END*'
print -r -- $seen`;
  const { stdout } = await project().run('zsh', ['-f', '-c', script], { env: { TERM: 'xterm' } });
  expect(stdout).toContain('<gen-make build test-cart BACKEND=vulkan --config=asan');
});

test('make knows every goal that is offered', async () => {
  const shop = project();
  await shop.genMake('configure');
  const offered = (await shop.genMake('__complete', 'gen-make build ')).stdout.match(/^[^\t=]+(?=\t)/gm);
  expect(offered).toEqual(expect.arrayContaining(['shop', 'run-shop', 'cart', 'asan', 'test', 'install', 'compdb']));
  const rest = offered.filter((goal) => !['debug', 'release'].includes(goal));
  expect(await shop.tryMake('-n', ...rest)).toMatchObject({ status: 0, stderr: '' });
});
