// Warns of files among a target's sources that are left out only because `languages` doesn't name theirs.
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { optInOf } from '../languages.ts';
import { blocksIn } from '../project/keys/blocks.ts';
import type { Path, Target, Workspace } from '../project/model.ts';
import { matches, type Pattern } from './pattern.ts';

/** These are fields of `Facts`. */
interface SourceFacts {
  passedOver: Map<Path, string[]>;
  filters: Map<Path, Pattern>;
}

export function otherLanguageWarnings({ projects }: Workspace, facts: SourceFacts): Diagnostic[] {
  if (projects[0].ignoredWarnings.includes('other-language')) return [];
  return projects
    .filter(({ ignoredWarnings }) => !ignoredWarnings.includes('other-language'))
    .flatMap(({ targets }) => targets.flatMap((target) => warningsOf(target, facts)));
}

function warningsOf(target: Target, facts: SourceFacts): Diagnostic[] {
  const excluded = target.exclude.map((path) => facts.filters.get(path)!);
  const found = blocksIn(target)
    .flatMap(({ sources }) => sources)
    .flatMap((entry) => facts.passedOver.get(entry)!.map((file) => ({ file, place: entry.place })))
    .filter(({ file }) => !excluded.some((pattern) => matches(pattern, file)));
  return [...new Set(found.map(({ file }) => optInOf(file)!))].map((word) => {
    const some = found.filter(({ file }) => optInOf(file) === word);
    const others = new Set(some.map(({ file }) => file)).size - 1;
    return {
      severity: 'warning',
      message: `'${target.id}' doesn't compile ${some[0]!.file}${others > 0 ? ` and ${others} more like it` : ''}`,
      hint: `write 'languages: ${word}' to compile such files, or put them under 'exclude'`,
      place: some[0]!.place,
    };
  });
}
