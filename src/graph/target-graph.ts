// A workspace's targets and what each depends on, under every condition. This is also the JSON format.
import { blocksIn } from '../project/keys/blocks.ts';
import type { Block, Condition, Target, TargetType, Workspace } from '../project/model.ts';
import { referencesOf } from '../project/resolve/references.ts';

export interface Dependency {
  target: string;
  /** `file` is a `${target:…}` placeholder. */
  kind: 'uses' | 'file';
  public: boolean;
  when?: string;
}

export interface GraphTarget {
  id: string;
  project: string;
  type: TargetType;
  each?: 'file' | 'directory';
  description?: string;
  if?: string;
  dependencies: Dependency[];
}

export interface TargetGraph {
  name: string;
  targets: GraphTarget[];
}

export function targetGraph({ projects }: Workspace): TargetGraph {
  const targets = projects.flatMap((project) =>
    project.targets.map((target) => ({
      id: target.id,
      project: project.name,
      type: target.type,
      each: target.each,
      description: target.description,
      if: target.condition && conditionText(target.condition),
      dependencies: dependenciesOf(target),
    })),
  );
  return { name: projects[0].name, targets };
}

/** Just these targets, and all that they depend on. */
export function reachedFrom(graph: TargetGraph, ids: string[]): TargetGraph {
  const byId = new Map(graph.targets.map((target) => [target.id, target]));
  const reached = new Set(ids);
  for (const id of reached) for (const { target } of byId.get(id)?.dependencies ?? []) reached.add(target);
  return { ...graph, targets: graph.targets.filter(({ id }) => reached.has(id)) };
}

/** The words that follow a target's name in every drawing. */
export function targetNotes({ type, each, if: condition }: GraphTarget): string {
  return [type, each && `each ${each}`, condition && `if ${condition}`].filter(Boolean).join(', ');
}

export function dependencyNotes({ kind, public: isPublic, when }: Dependency): string {
  return [kind === 'file' && 'built file', isPublic && 'public', when && `when ${when}`].filter(Boolean).join(', ');
}

/** The top project's targets come first. */
export function byProject({ targets }: TargetGraph): Map<string, GraphTarget[]> {
  const groups = new Map<string, GraphTarget[]>(targets.map(({ project }) => [project, []]));
  for (const target of targets) groups.get(target.project)!.push(target);
  return groups;
}

function dependenciesOf(target: Target): Dependency[] {
  const publicBlocks = new Set(blocksIn(target).flatMap((block) => (block.public ? blocksIn(block.public) : [])));
  const conditions = new Map<Block, Condition[]>([[target, []]]);
  for (const [block, outer] of conditions) {
    if (block.public) conditions.set(block.public, outer);
    for (const part of block.files) conditions.set(part.block, outer);
    for (const part of block.when) conditions.set(part.block, [...outer, part.condition]);
  }
  const found = new Map<string, Dependency>();
  for (const { id, kind, block } of referencesOf(target)) {
    const operands = conditions.get(block)!;
    const when =
      operands.length > 1 ? conditionText({ kind: 'and', operands }) : operands[0] && conditionText(operands[0]);
    const dependency = { target: id, kind, public: publicBlocks.has(block), when };
    found.set(JSON.stringify(dependency), dependency);
  }
  return [...found.values()];
}

function conditionText(condition: Condition, within?: Condition['kind']): string {
  switch (condition.kind) {
    case 'equals':
      return comparisonText(condition, '==');
    case 'size':
      return `${condition.check} == ${condition.bytes}`;
    case 'library-type':
      return `LIBRARY_TYPE == ${condition.value}`;
    case 'not':
      return condition.operand.kind === 'equals'
        ? comparisonText(condition.operand, '!=')
        : `not ${conditionText(condition.operand, 'not')}`;
    case 'and':
    case 'or': {
      const text = condition.operands
        .map((operand) => conditionText(operand, condition.kind))
        .join(` ${condition.kind} `);
      return within === 'not' || (within === 'and' && condition.kind === 'or') ? `(${text})` : text;
    }
    default:
      return condition.name;
  }
}

function comparisonText({ option, value }: { option: string; value: string }, operator: string): string {
  const quote = /^[\w.+-]+$/.test(value) ? '' : value.includes('"') ? "'" : '"';
  return `${option} ${operator} ${quote}${value}${quote}`;
}
