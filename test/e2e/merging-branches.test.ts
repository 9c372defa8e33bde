// A checked-in Makefile merges like any other file, and that never costs someone an edit made by hand.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { project, returning } from '../support/sources.ts';
import { needs } from '../support/tools.ts';
import { announcing, APP, WITH_GEN_MAKE } from './stale-support.ts';

const FILES = {
  'project.yaml': project('core: {type: objects, sources: core}\napp: {type: executable, sources: app, uses: core}'),
  'app/main.c': returning('main', 0),
  ...Object.fromEntries(['app/c.c', 'app/k.c', 'app/t.c', 'core/c.c', 'core/t.c'].map((name) => [name, ''])),
};

const git = (demo, ...args) => demo.run('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args]);
const backups = (demo) => fs.readdirSync(demo.root).filter((name) => name.startsWith('Makefile.'));

async function commit(demo) {
  await git(demo, 'add', '.');
  await git(demo, 'commit', '-qm', 'Change');
}

/** Each branch starts from FILES and makes one change. Throws on a conflict. */
async function merged(context, ours, theirs) {
  needs(context, 'git');
  const demo = await configured(FILES);
  demo.env.HOME = demo.path('..');
  await git(demo, 'init', '-q', '-b', 'ours');
  await commit(demo);
  await git(demo, 'checkout', '-qb', 'theirs');
  await theirs(demo);
  await commit(demo);
  await git(demo, 'checkout', '-q', 'ours');
  await ours(demo);
  await commit(demo);
  await git(demo, 'merge', '--no-edit', 'theirs');
  return demo;
}

const adding = (source) => (demo) => demo.write({ [source]: announcing(source) }).genMake('configure');

describe('two branches that each add a source', () => {
  test.for([
    ['inside one list', 'app/d.c', 'app/p.c'],
    ['at both ends of one list', 'app/a.c', 'app/z.c'],
    ['to different targets', 'app/d.c', 'core/d.c'],
    ['in new folders', 'app/a/new.c', 'app/z/new.c'],
  ])('%s merge into a Makefile that is up to date', async ([, ours, theirs], context) => {
    const demo = await merged(context, adding(ours), adding(theirs));
    await demo.genMake('configure', '--check');
    expect((await demo.make('-j2')).stderr).toBe('');
    expect((await demo.print(APP)).split('\n').sort()).toEqual([ours, theirs]);
  });

  test("leave a Makefile that the next `configure` doesn't take for edited", async (context) => {
    const demo = await merged(context, adding('app/d.c'), adding('app/p.c'));
    expect((await adding('core/d.c')(demo)).stderr).toBe('');
    expect(backups(demo)).toEqual([]);
  });
});

describe('an edit by hand is kept as a backup', () => {
  /** Changes the first line that names app/k.c, which is in the target's list of sources. */
  const inList = (change) => (text) => text.replace(/^.*app\/k\.c.*\n/m, change);
  const EDITS = {
    'a flag': (text) => text.replace('-O0', '-O1'),
    'a rule at the end': (text) => `${text}mine:\n\t@echo mine\n`,
    'a source from elsewhere, added to a list': inList((line) => line + line.replace('app/k.c', 'extra/mine.c')),
    'a source that is taken out of a list': inList(() => ''),
    'a source that is swapped for another': inList((line) => line.replace('app/k.c', 'extra/mine.c')),
    'a function call in a list': inList((line) => line.replace('app/k.c', 'app/k.c $(wildcard extra/*.c)')),
  };

  async function edited(edit) {
    const demo = await configured({ ...FILES, 'extra/mine.c': '' });
    const text = EDITS[edit](demo.read('Makefile'));
    expect(text).not.toBe(demo.read('Makefile'));
    return [demo.write({ Makefile: text }), text];
  }

  test.for(Object.keys(EDITS))('%s', async (edit) => {
    const [demo, text] = await edited(edit);
    expect((await demo.tryGenMake('configure', '--check')).status).toBe(1);
    expect((await demo.genMake('configure')).stderr).toContain('Makefile.bak');
    expect(demo.read('Makefile.bak')).toBe(text);
  });

  test('also where make regenerates for a new source', async () => {
    const [demo, text] = await edited('a source from elsewhere, added to a list');
    await demo.write({ 'app/d.c': '' }).make('-j2', WITH_GEN_MAKE);
    expect(demo.read('Makefile.bak')).toBe(text);
  });

  test('also where it came in by a merge', async (context) => {
    const editing = (demo) => demo.write({ Makefile: EDITS['a flag'](demo.read('Makefile')) });
    const demo = await merged(context, adding('app/d.c'), editing);
    const text = demo.read('Makefile');
    await demo.genMake('configure');
    expect(demo.read('Makefile.bak')).toBe(text);
  });
});
