// Finds every project.yaml example in the README and docs/.
import fs from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { REPOSITORY } from './sandbox.ts';

const read = (name) => fs.readFileSync(join(REPOSITORY, name), 'utf8');
const TOP_LEVEL_KEYS = Object.keys(JSON.parse(read('schemas/project.schema.json')).properties);

export const PAGES = [
  'README.md',
  ...fs.readdirSync(join(REPOSITORY, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((page) => page.endsWith('.md'));

/** `place` is the page and line. `text` is a whole project.yaml, even where the page shows a part of one. */
export const EXAMPLES = PAGES.flatMap((page) => {
  const markdown = read(page);
  return [...markdown.matchAll(/^( *)```ya?ml\n([^]*?)^\1```/gm)]
    .map(({ 1: indent, 2: block, index }) => ({
      place: `${page}:${markdown.slice(0, index).split('\n').length}`,
      block: block.replace(new RegExp(`^${indent}`, 'gm'), ''),
    }))
    .filter(({ block }) => !isCiWorkflow(block))
    .map(({ place, block }) => ({ place, text: completed(block) }));
});

function isCiWorkflow(block) {
  return /^(jobs|steps):/m.test(block);
}

/** A page may show only some top-level keys, only some targets, or only some keys of one target. */
function completed(block) {
  const data = parse(block, { merge: true });
  const keys = Object.keys(data);
  const indented = (depth) => block.replace(/^(?=.)/gm, ' '.repeat(depth));
  if (keys.every((key) => TOP_LEVEL_KEYS.includes(key)) || 'targets' in data) {
    const name = 'name' in data ? '' : 'name: example\n';
    const targets = 'targets' in data ? '' : 'targets: {app: {type: executable, sources: src}}\n';
    return block + name + targets;
  }
  if (keys.every((key) => data[key]?.type)) return `name: example\ntargets:\n${indented(2)}`;
  const defaults = ['type: executable', 'sources: src'].filter(
    (line) => !('type' in data || line.split(':')[0] in data),
  );
  return `name: example\ntargets:\n  app:\n${indented(4)}${defaults.map((line) => `    ${line}\n`).join('')}`;
}

/** An example's project files. A subproject is the example that is named like its folder, if there is one. */
export function projectFilesOf(text) {
  const files = { 'project.yaml': text };
  for (const folder of [parse(text).subprojects ?? []].flat()) {
    const name = folder.split('/').at(-1);
    files[`${folder}/project.yaml`] =
      EXAMPLES.find((other) => parse(other.text).name === name)?.text ?? `name: ${name}`;
  }
  return files;
}
