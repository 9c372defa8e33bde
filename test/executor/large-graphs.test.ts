// What the bundled make does for speed once a graph is large. None of it shows in the result, so a spy looks on.
import { expect, test } from 'vitest';
import { GEN_MAKE, sandbox } from '../support/sandbox.ts';

const NAMES = Array.from({ length: 6000 }, (_, index) => `name${index}`).join(' ');

/** Runs make with a script loaded ahead of it. */
function spyOn(Makefile, spy) {
  return sandbox({ Makefile, 'spy.cjs': spy }).run(process.execPath, ['-r', './spy.cjs', GEN_MAKE, 'make']);
}

test('no file time is asked for ahead of a $(shell), which would make it void', async () => {
  const spy = `
    const { prototype } = require('node:worker_threads').Worker;
    const { postMessage } = prototype;
    prototype.postMessage = function (message) {
      if (message.names.includes('name100\\0')) require('node:fs').writeSync(1, 'asked\\n');
      postMessage.call(this, message);
    };`;
  const Makefile = `all: ; @:\nother: ${NAMES}\n$(info before)\n$(shell true)\n$(info after)\n`;
  expect((await spyOn(Makefile, spy)).stdout).toBe('before\nasked\nafter\n');
});

test.runIf(process.versions.v8.startsWith('11.3.'))("a large graph changes V8's flags, in silence", async () => {
  // The tag is a digest of the flags.
  const spy = `
    const { cachedDataVersionTag } = require('node:v8');
    const before = cachedDataVersionTag();
    setInterval(() => cachedDataVersionTag() !== before && require('node:fs').writeFileSync('changed', ''), 10);`;
  const wait = 'for i in $$(seq 600); do test -f changed && break; sleep 0.05; done';
  const result = await spyOn(`all: ; @${wait}; ls changed\nother: ${NAMES}\n`, spy);
  expect(result).toMatchObject({ stdout: 'changed\n', stderr: '' });
});
