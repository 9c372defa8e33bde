// What can go wrong during a build. The build after a mishap must still give the right result.
import { expect } from 'vitest';
import { pick } from './changes.ts';
import { stoppedMake } from './faulty-tools.ts';
import { editHeader, headersRead, savedPath } from './headers.ts';
import { compileStep } from './ledger.ts';
import { COPY, filesOf, sourcePath, targetOf } from './project.ts';

/** Edits a source, and for `generator` its input too, so that the step `at` is sure to run. */
function provoke(model, { at, number }) {
  const target = at === 'archive' ? 'core' : 'app';
  const victim = pick(
    model.sources.filter((source) => targetOf(source) === target),
    number,
  );
  victim.value++;
  if (at === 'generator') model.data++;
  return victim;
}

const stoppedBy = (by) => async (history, mishap, round) => {
  const { model, project } = history;
  const victim = provoke(model, mishap);
  const args = history.beforeMake(round);
  const isThere = { link: true, archive: model.known.yaml.library === 'static', generator: model.hasGenerator };
  const at = isThere[mishap.at] ? mishap.at : sourcePath(victim);
  history.log.push(`    (stopped by ${by} at ${at})`);
  const result = history.noteResult(await stoppedMake(project, { at, by }, args, history.environment()));
  history.expectOnlyDueSteps(result);
  expect(result.status, 'the status of a build that was stopped').not.toBe(0);
};

/** Edits one input of the step in the model alone, and returns the step and that file. */
function editInputOf(model, victim, { at, number }) {
  if (at === 'generator' && model.hasGenerator) return (model.data++, [at, 'data.txt']);
  const headers = headersRead(model, victim).flatMap(({ header }) => header ?? []);
  const header = pick([...headers, undefined], number >> 2);
  if (header) editHeader(header);
  else victim.value++;
  return [sourcePath(victim), header ? savedPath(header) : sourcePath(victim)];
}

export const MISHAPS = {
  async 'an error'(history, mishap, round) {
    const victim = provoke(history.model, mishap);
    victim.isBroken = true;
    const result = await history.tryMake(history.beforeMake(round));
    const ran = history.expectOnlyDueSteps(result);
    expect(result.status, 'the status of a build with an error').not.toBe(0);
    // The steps before an error are done. Under -j, a step prints its line while it still waits for a job slot.
    if (round.jobs === 1) for (const step of ran) if (step !== compileStep(victim)) history.ledger.due.delete(step);
    victim.isBroken = false;
  },
  'a full disk': stoppedBy('failing'),
  'kill -9': stoppedBy('KILL'),
  'Ctrl-C': stoppedBy('INT'),

  /** An input is saved after its step has read it, and before that step ends. */
  async 'a save'(history, mishap, round) {
    const { model, project, tree, ledger } = history;
    const victim = provoke(model, mishap);
    const args = history.beforeMake(round);
    const [at, path] = editInputOf(model, victim, mishap);
    const text = filesOf(model)[path];
    project.write({ '../saved': text });
    history.log.push(`    (${path} is saved during ${at})`);
    // Another job could read a file that is half written, so with several the file is replaced whole.
    const env = { ...history.environment(), STOP_AT: at, SAVE_TO: path, SAVE_WITH: round.jobs > 1 ? 'mv' : 'cp' };
    const result = await project.tryRun('make', args, { env });
    tree.noteWritten(path, text);
    history.noteResult(result);
    expect(result.status, 'the status of make').toBe(0);
    expect(project.read(path), 'the file that the step saves').toBe(text);
    const dueBefore = [...ledger.due];
    ledger.due.clear();
    ledger.update(model, tree.versionOf);
    history.expectOnlyDueSteps(result, dueBefore);
  },

  async "a file in the copy's place"(history, mishap, round) {
    const { model, project } = history;
    if (!model.hasCopy) return;
    provoke(model, mishap);
    if (project.exists(COPY)) project.remove(COPY);
    model.isCopysPlaceTaken = true;
    history.log.push(`write ${COPY}`);
    history.expectOnlyDueSteps(await history.tryMake(history.beforeMake(round)));
    model.isCopysPlaceTaken = false;
  },
};
