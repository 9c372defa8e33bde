// What the bundled make does for speed once a graph is large. None of it shows in the result, so a spy looks on.
import { expect, test } from 'vitest';
import { GEN_MAKE, sandbox } from '../support/sandbox.ts';

const NAMES = Array.from({ length: 20_000 }, (_, index) => `name${index}`).join(' ');

/** Runs make with a script loaded ahead of it. */
function spyOn(Makefile, spy, ...flags) {
  return sandbox({ Makefile, 'spy.cjs': spy }).run(process.execPath, ['-r', './spy.cjs', GEN_MAKE, 'make', ...flags]);
}

test('an empty recipe holds up nothing that depends on it', async () => {
  // A file that is looked at before the recipe is expanded has been set aside to wait for it.
  const spy = `
    const fs = require('node:fs');
    const { statSync } = fs;
    fs.statSync = (name, options) => (name === 'later' && fs.writeSync(1, 'looked\\n'), statSync(name, options));`;
  const Makefile = 'all: first later\nfirst: | empty\nempty: ; $(info expanded)\nlater:\n';
  expect((await spyOn(Makefile, spy, '-j2', '-s')).stdout).toBe('expanded\nlooked\n');
});

test.runIf(process.versions.v8.startsWith('11.3.'))("only a large graph changes V8's flags, in silence", async () => {
  // The tag is a digest of the flags.
  const spy = `
    const { cachedDataVersionTag } = require('node:v8');
    const before = cachedDataVersionTag();
    process.on('exit', () => require('node:fs').writeSync(1, cachedDataVersionTag() === before ? 'same' : 'changed'));`;
  expect(await spyOn(`all:\nother: ${NAMES}\n`, spy, '-s')).toMatchObject({ stdout: 'changed', stderr: '' });
  expect(await spyOn('all:\n', spy, '-s')).toMatchObject({ stdout: 'same', stderr: '' });
});
