// Reads a place where settings stand, with the sources, uses and conditions that may stand beside them.
import { asksForVariant, readCondition } from '../values/conditions.ts';
import type { Block, Located, Project, Settings, Text } from '../model.ts';
import { readPath } from '../values/paths.ts';
import type { Site } from '../resolve/scope.ts';
import { readValues } from './named-values.ts';
import { readSettings } from './settings.ts';
import { quoted } from '../source-file.ts';
import { readLiteral, readText } from '../values/text.ts';
import { entriesAt, entryAt, scalarAt, scalarsAt, valueAt, type Node, type Scalar } from '../yaml/tree.ts';

export interface BlockSite extends Site {
  /** Whether the target compiles or passes settings on, rather than running a command. */
  compiled?: boolean;
  /** Inside a condition that names `static` or `shared`. */
  inVariant?: boolean;
}

export function readBlock(site: BlockSite, node: Node | undefined): Block {
  const shared = (key: string) => {
    const entry = entryAt(node, key);
    if (!entry || !site.inVariant) return scalarsAt(node, key);
    const hint = 'these conditions choose settings only; for different files, write two targets';
    return site.file.error(entry.key, `'${key}' can't depend on 'static' or 'shared'`, hint) ?? [];
  };
  const values = site.inVariant ? entryAt(node, 'values') : undefined;
  if (values) {
    const hint = "one file serves both halves of a library; write 'LIBRARY_TYPE == static' for a build with no other";
    site.file.error(values.key, "'values' can't depend on 'static' or 'shared'", hint);
  }
  const publicNode = valueAt(node, 'public');
  return {
    settings: readSettings(site, node),
    uses: shared('uses').flatMap((scalar) => readUse(site, scalar) ?? []),
    sources: shared('sources').flatMap((scalar) => readPath(site, scalar) ?? []),
    exclude: shared('exclude').flatMap((scalar) => readPath(site, scalar) ?? []),
    public: publicNode && readBlock(site, publicNode),
    files: entriesAt(node, 'files').flatMap(({ key, value }) => {
      const [pattern, block] = [readPath(site, key), readBlock(site, value)];
      return pattern ? { pattern, block } : [];
    }),
    values: readValues(site, node),
    linkerScript: readScript(site, scalarAt(node, 'linker_script')),
    versionScript: readScript(site, scalarAt(node, 'version_script')),
    when: entriesAt(node, 'when').flatMap(({ key, value }) => {
      const condition = readCondition(site, key);
      const block = readBlock(condition && asksForVariant(condition) ? { ...site, inVariant: true } : site, value);
      return condition ? { condition, block } : [];
    }),
  };
}

function readScript(site: Site, scalar: Scalar | undefined): Text | undefined {
  if (scalar && /^\$\{target:[^{}]*\}$/.test(scalar.text)) return readText(site, scalar);
  const path = readPath(site, scalar);
  return path && { parts: [path.value], place: path.place };
}

function readUse(site: BlockSite, scalar: Scalar): Located | undefined {
  const name = readLiteral(site, scalar);
  const target = name && site.findTarget(name.value, scalar);
  if (!target?.type) return undefined;
  if (target.type === 'test' && !site.inTask) {
    const hint = "move what they share into a target of type 'objects', and use that from both";
    return site.file.error(scalar, `${quoted(target.id)} is a test, which only a task can use`, hint);
  }
  if (target.type === 'task' && site.compiled) {
    const hint = "to run a command before compiling, give it the type 'generate' or 'external'";
    return site.file.error(scalar, `${quoted(target.id)} is a task, which a compiled target can't use`, hint);
  }
  return { value: target.id, place: name!.place };
}

/** The block itself and every block inside it. */
export function blocksIn(block: Block): Block[] {
  const inner = [...(block.public ? [block.public] : []), ...[...block.files, ...block.when].map((part) => part.block)];
  return [block, ...inner.flatMap(blocksIn)];
}

/** Every block of a project: its own, its configs' and its targets'. */
export function blocksOf(project: Project): Block[] {
  return [project, ...project.configs, ...project.targets].flatMap(blocksIn);
}

/** Every value among the block's settings that can hold a placeholder. */
export function textsOf({ settings }: Block): Text[] {
  const values: unknown[] = Object.values(settings).flat();
  return values.filter((value): value is Text => typeof value === 'object' && value !== null && 'parts' in value);
}

/** Lists add up. Of any other setting, and of the list of sanitizers, the later value replaces the earlier. */
function combined(earlier: Settings, later: Settings): Settings {
  const settings = (Object.keys(later) as (keyof Settings)[]).map((key) => {
    const [first, second] = [earlier[key], later[key]];
    const addsUp = key !== 'sanitizers' && Array.isArray(first) && Array.isArray(second);
    return [key, addsUp ? [...first, ...second] : (second ?? first)];
  });
  return Object.fromEntries(settings) as Settings;
}

export function linkScriptsOf({ linkerScript, versionScript }: Block): Text[] {
  return [linkerScript, versionScript].filter((text) => text !== undefined);
}

/** For a target that compiles nothing, whose settings can only be meant for its users. */
export function madePublic(block: Block, empty: () => Block, withUses: boolean): Block {
  const published = block.public ?? empty();
  published.settings = combined(block.settings, published.settings);
  if (withUses) published.uses = [...block.uses, ...published.uses];
  return {
    ...empty(),
    uses: withUses ? [] : block.uses,
    public: published,
    when: block.when.map(({ condition, block }) => ({ condition, block: madePublic(block, empty, withUses) })),
  };
}
