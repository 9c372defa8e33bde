// Gathers the names that each project declares, and reports those that clash.
import type { Place } from '../../diagnostics/diagnostic.ts';
import { declareConfigs } from '../keys/configs.ts';
import type { ProjectDocument } from '../documents.ts';
import { meaningOf, type Check, type Option } from '../model.ts';
import { quoted, type Reports } from '../source-file.ts';
import { declareTargets, type DeclaredTarget } from '../keys/targets.ts';
import { namedEntriesAt, type Entry } from '../yaml/tree.ts';
import { readCheck } from '../keys/checks.ts';
import { readOption } from '../keys/options.ts';

export interface Declarations {
  configs: Map<string, Entry | undefined>;
  options: Map<string, Option | undefined>;
  checks: Map<string, Check | undefined>;
  targets: Map<string, DeclaredTarget>;
}

/** `top` is absent for the top project itself. */
export function declare(document: ProjectDocument, top: Declarations | undefined): Declarations {
  const { file, root, projectName } = document;
  const read = <Value>(key: string, reader: (document: ProjectDocument, entry: Entry) => Value) =>
    new Map(namedEntriesAt(root, key).map((entry) => [entry.key.text, reader(document, entry)]));
  const options = read('options', readOption);
  // A check's context may name options, but no version, target or other check.
  const site = { file, projectName, hasVersion: false, configs: [], checks: new Map(), findTarget: () => undefined };
  const inCheck = { ...site, options: new Map([...(top?.options ?? []), ...options]) };
  return {
    configs: declareConfigs(file, root, [...(top?.configs.keys() ?? [])]),
    options,
    checks: read('checks', (_, entry) => readCheck(inCheck, entry)),
    targets: declareTargets(document, root, top ? `${projectName}/` : ''),
  };
}

/**
 * Options and checks are variables of one Makefile. Projects may share an option of one kind, whose first definition
 * then holds for all, and a check that asks the same thing.
 */
export function reconcile(projects: Declarations[], reports: Reports): void {
  const configs = new Set(projects.flatMap((project) => [...project.configs.keys()]));
  const options = new Map<string, Option>();
  const checks = new Map<string, Check>();
  const clash = ({ name, place }: Option | Check, what: string, other?: Place) =>
    reports.error(
      place,
      `${quoted(name)} is already ${what}`,
      'rename one of the two',
      other && [{ message: 'the other is here', place: other }],
    );

  for (const project of projects) {
    for (const [name, option] of project.options) {
      if (!option) continue;
      const first = options.get(name) ?? option;
      options.set(name, first);
      if (configs.has(name)) project.options.set(name, clash(option, 'a config'));
      else
        project.options.set(
          name,
          first.kind === option.kind ? first : clash(option, `a ${first.kind} option`, first.place),
        );
    }
  }
  for (const project of projects) {
    for (const [name, check] of project.checks) {
      if (!check) continue;
      const first = checks.get(name) ?? check;
      checks.set(name, first);
      if (configs.has(name)) project.checks.set(name, clash(check, 'a config'));
      else if (options.has(name)) project.checks.set(name, clash(check, 'an option', options.get(name)?.place));
      else if (meaningOf(first) !== meaningOf(check))
        project.checks.set(name, clash(check, 'a check for something else', first.place));
    }
  }
}
