// Joins one-file programs or tests that are built alike into one target with `each: file`.
import { groupBy, unique } from '../../collections.ts';
import { baseOf, folderOf, stemOf } from '../../paths.ts';
import type { TargetNames } from './context.ts';
import { signatureOf, valuesOf, type Project, type Target } from './model.ts';

export function joinFamilies(project: Project, names: TargetNames): void {
  const everyText = JSON.stringify(project.targets);
  const used = new Set(project.targets.flatMap((target) => valuesOf(target, 'uses')));
  const likenessOf = (target: Target) => {
    const { name, type, fields, settings } = target;
    const sources = settings.filter(({ key }) => key === 'sources');
    const [source] = sources;
    const isNamedElsewhere = used.has(name) || everyText.includes(`\${target:${name}}`);
    if (!['executable', 'test', 'module'].includes(type) || isNamedElsewhere) return undefined;
    if (!source || sources.length > 1 || source.when.length > 0) return undefined;
    if (stemOf(source.value) !== (fields.output ?? name)) return undefined;
    const others = settings.filter((each) => each !== source).map(signatureOf);
    return JSON.stringify([type, folderOf(source.value), target.if, { ...fields, output: undefined }, others.sort()]);
  };
  for (const [likeness, members] of groupBy(project.targets, likenessOf)) {
    const [first] = members as [Target];
    if (likeness === undefined || members.length < (first.type === 'test' ? 2 : 3)) continue;
    const sources = members.flatMap(({ settings }) => settings.filter(({ key }) => key === 'sources'));
    const folder = baseOf(folderOf(sources[0]!.value));
    const kind = { test: 'tests', module: 'modules' }[first.type] ?? 'programs';
    const [usual, ...others] = namesFor(folder, kind, valuesOf(first, 'uses')[0]);
    const start = commonStart(members.map(({ name }) => name));
    const wishes = [usual!, ...(start ? [`${start}-${kind}`] : []), ...others];

    const memberNames = members.map(({ name }) => name);
    first.name = names.of(`family ${likeness}`, ...wishes);
    first.fields = { each: 'file', ...first.fields, output: undefined };
    first.settings = [...sources, ...first.settings.filter(({ key }) => key !== 'sources')];
    // A test's script may need some of them in place.
    for (const { fields } of project.targets.filter(({ fields }) => Array.isArray(fields.uses)))
      fields.uses = unique((fields.uses as string[]).map((name) => (memberNames.includes(name) ? first.name : name)));
    project.targets = project.targets.filter((target) => target === first || !members.includes(target));
  }
}

/** `mdb` for `mdb_copy` and `mdb_stat`. */
function commonStart(names: string[]): string | undefined {
  const starts = unique(names.map((name) => /^[A-Za-z]+/.exec(name)?.[0]));
  return starts.length === 1 && !/^tests?$/.test(starts[0] ?? '') ? starts[0] : undefined;
}

function namesFor(folder: string, kind: string, library = 'more'): string[] {
  if (folder === '.' || folder === 'src') return [kind];
  if (/^tests?$/i.test(folder)) return kind === 'tests' ? ['tests', `${library}-tests`] : [`test-${kind}`];
  return kind === 'tests' && !/test/i.test(folder) ? [`${folder}-tests`] : [folder, `${folder}-${kind}`];
}
