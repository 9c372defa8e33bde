// Lays settings out under the keys of project.yaml: `public`, `files` and `when`, with folders in place of file lists.
import { groupBy, unique } from '../../collections.ts';
import type { Fields } from '../../draft/draft.ts';
import type { SourceIndex } from '../../draft/source-entries.ts';
import { folderOf } from '../../paths.ts';
import { escaped } from './locations.ts';
import { negated, valuesOf, type Setting, type Target } from './model.ts';

/** Keys that aren't named here, such as a language's flags, come before `optional_flags`. */
const KEY_ORDER =
  `type if each output suffix version soversion fetch cmake inputs outputs syntax command languages sources exclude uses includes
  system_includes defines c_std cxx_std flags * optional_flags ldflags pkg_config lib_dirs libs version_script linker_script
  values public files when args cwd env timeout install`.split(/\s+/);

const FEWEST_FOR_FOLDER = 4;

export function targetFields(target: Target, index: SourceIndex): Fields {
  const layout = { index, isFamily: target.fields.each !== undefined, sources: valuesOf(target, 'sources') };
  // All that an `interface` has is public without saying so.
  const settings = target.settings.map((each) => (target.type === 'interface' ? { ...each, isPublic: false } : each));
  return inKeyOrder({
    type: target.type,
    if: target.if.join(' and '),
    ...target.fields,
    ...settingFields(settings, layout),
  });
}

interface Layout {
  index: SourceIndex;
  isFamily?: boolean;
  /** All that the target has under any condition. */
  sources?: string[];
}

export function settingFields(settings: Setting[], layout: Layout): Fields {
  const byCondition = groupBy(withExclusions(withAlternativesJoined(settings), layout), ({ condition }) => condition);
  const blocks = [...byCondition].map(([condition, held]) => [condition, blockOf(held, layout)] as const);
  const always = blocks.find(([condition]) => condition === '')?.[1] ?? {};
  const when = blocks.filter(([condition]) => condition !== '');
  // An exclusion holds for the whole target, so a folder can't stand for the sources that have no condition.
  const hasConditionalSources = when.some(([, block]) => block.sources !== undefined);
  if (hasConditionalSources) {
    for (const [condition, block] of blocks) {
      if (!Array.isArray(block.exclude) || block.exclude.length === 0) continue;
      block.sources = valuesOf({ settings: byCondition.get(condition)! }, 'sources').map(escaped);
      block.exclude = undefined;
    }
  }
  return inKeyOrder({ ...always, when: Object.fromEntries(when) });
}

type Conditional = Setting & { condition: string };

/** Where a few sources of a folder have a condition, the folder is taken whole and they are excluded on the opposite one. */
function withExclusions(settings: Conditional[], layout: Layout): Conditional[] {
  const sources = settings.filter(({ key }) => key === 'sources');
  const [certain, optional] = [true, false].map((wanted) => sources.filter(({ condition }) => !condition === wanted));
  const folders = new Set(certain!.map(({ value }) => folderOf(value)));
  const isSimple = ({ condition, value }: Conditional) =>
    opposite(condition) !== undefined && folders.has(folderOf(value));
  if (optional!.length === 0 || certain!.length < FEWEST_FOR_FOLDER || !optional!.every(isSimple)) return settings;
  const { sources: entries } = sourceEntries(valuesOf({ settings: sources }, 'sources'), layout);
  if ((entries as string[]).length >= certain!.length) return settings;
  return settings.flatMap((each) => {
    if (!optional!.includes(each)) return each;
    const exclusion = { ...each, key: 'exclude', value: escaped(each.value), condition: opposite(each.condition)! };
    return [{ ...each, condition: '' }, exclusion];
  });
}

/** Gives nothing for a mix of `and` and `or`, whose opposite would be hard to read. */
function opposite(condition: string): string | undefined {
  const [joint, other] = condition.includes(' or ') ? [' or ', ' and '] : [' and ', ' or '];
  return condition.includes(other) ? undefined : condition.split(joint).map(negated).join(other);
}

/** A setting that several conditions bring is said once, under `A or B`. */
function withAlternativesJoined(settings: Setting[]): Conditional[] {
  const alike = groupBy(settings, ({ key, value, file, isPublic }) => [key, value, file, !!isPublic].join('\0'));
  return [...alike.values()].map((same) => {
    const conditions = unique(same.map(({ half, when }) => [...(half ? [half] : []), ...when].join(' and ')));
    return { ...same[0]!, condition: conditions.includes('') ? '' : conditions.join(' or ') };
  });
}

function blockOf(settings: Setting[], layout: Layout): Fields {
  const own = settings.filter(({ isPublic, file }) => !isPublic && !file);
  const paths = valuesOf({ settings: own }, 'sources');
  return inKeyOrder({
    ...plainFields(own.filter(({ key }) => key !== 'sources')),
    ...(paths.length > 0 ? sourceEntries(paths, layout) : {}),
    public: plainFields(settings.filter(({ isPublic }) => isPublic)),
    files: filesFields(
      settings.filter(({ file }) => file),
      layout,
    ),
  });
}

function sourceEntries(paths: string[], { index, isFamily }: Layout): Fields {
  const indexed = paths.filter((path) => index.has(path));
  const { sources, exclude } = indexed.length > 1 ? index.entriesFor(indexed) : { sources: indexed, exclude: [] };
  const entries = [...sources, ...paths.filter((path) => !index.has(path))];
  // A program is named by its path below the entry, so the entry must be its own folder. And a short list says more than
  // a pattern with as many exceptions.
  const keepsNames = !isFamily || sources.every((entry) => [entry, folderOf(entry)].includes(folderOf(paths[0]!)));
  const isShorter = exclude.length === 0 || entries.length + exclude.length * 2 < paths.length;
  return keepsNames && isShorter ? { sources: entries.map(escaped), exclude } : { sources: paths.map(escaped) };
}

/** Sources with the same settings share an entry. */
function filesFields(settings: Setting[], { sources = [] }: Layout): Fields {
  const byFile = [...groupBy(settings, ({ file }) => file!)].map(([file, own]) => ({ file, fields: plainFields(own) }));
  const entries = [...groupBy(byFile, ({ fields }) => JSON.stringify(fields)).values()].flatMap((alike) =>
    [...groupBy(alike, ({ file }) => folderOf(file))].flatMap(([folder, members]): [string, Fields][] => {
      const isWhole = sources.filter((path) => path.startsWith(`${folder}/`)).length === members.length;
      const keys = isWhole && members.length > 1 ? [folder] : members.map(({ file }) => file);
      return keys.map((key) => [escaped(key), members[0]!.fields]);
    }),
  );
  return Object.fromEntries(entries);
}

function plainFields(settings: Setting[]): Fields {
  const fields: Fields = {};
  for (const key of unique(settings.map((each) => each.key))) {
    const values = valuesOf({ settings }, key);
    if (key === 'values')
      fields.values = Object.fromEntries(values.map((pair) => JSON.parse(pair) as [string, string]));
    else if (key.endsWith('flags')) fields[key] = values.join(' ');
    else fields[key] = key.endsWith('_std') || key.endsWith('_script') ? values.at(-1) : values;
  }
  return inKeyOrder(fields);
}

function inKeyOrder(fields: Fields): Fields {
  const rank = (key: string) => KEY_ORDER.indexOf(KEY_ORDER.includes(key) ? key : '*');
  return Object.fromEntries(Object.entries(fields).sort(([one], [other]) => rank(one) - rank(other)));
}
