// Loads project files in a sandbox, and shows the results in forms that are short to compare.
import { expect } from 'vitest';
import { formatDiagnostic } from '../../src/diagnostics/format.ts';
import { findProjectFile, loadWorkspace } from '../../src/project/load.ts';
import { sandbox } from '../support/sandbox.ts';

/** Takes a project.yaml's contents, or a map of files. */
export function load(files) {
  const single = typeof files === 'string' || Buffer.isBuffer(files);
  const result = loadWorkspace(findProjectFile(sandbox(single ? { 'project.yaml': files } : files).root));
  return { ...result, printed: result.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('') };
}

/** The projects of a workspace that must load without a word. */
export function projects(files) {
  const { workspace, printed } = load(files);
  expect(printed).toBe('');
  return workspace.projects;
}

/** A project whose one target, `app`, has these lines as well. `top` goes at the top level. */
export function app(lines, top = '') {
  return `name: p\ntargets:\n  app:\n    type: executable\n    sources: src\n${lines.replace(/^/gm, '    ')}\n${top}\n`;
}

export function shown(text) {
  return text.parts.map((part) => (typeof part === 'string' ? part : `<${Object.values(part).join(' ')}>`)).join('');
}

/** What a value means, without where and how it was written. */
export function meaning(value) {
  return JSON.parse(
    JSON.stringify(value, (key, part) => (['place', 'bytes', 'file'].includes(key) ? undefined : part)),
  );
}

/** Expects exactly one error, which underlines `marked` and says these things. */
export function expectError(files, marked, message, hint) {
  const { diagnostics, printed } = load(files);
  expect(diagnostics, printed).toHaveLength(1);
  const [{ severity, place, ...said }] = diagnostics;
  expect(severity).toBe('error');
  expect(said.message).toContain(message);
  expect(said.hint).toContain(hint);
  expect(place.text.slice(place.column - 1, place.column - 1 + place.length), printed).toBe(marked);
}
