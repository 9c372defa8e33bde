// Whether a target has the keys that its type needs, and no key that would do nothing.
import { TARGET_TYPES, type TargetType } from '../../target-types.ts';
import { isSetting, typesThatTake } from './schema.ts';
import { listed, quoted, type SourceFile } from '../source-file.ts';
import {
  entriesAt,
  entryAt,
  isEmpty,
  scalarAt,
  scalarsAt,
  valueAt,
  type Mapping,
  type Node,
  type Scalar,
} from '../yaml/tree.ts';

/** Whether the key is about building a program, which a test with a `command` doesn't do. `each` serves both kinds. */
function isProgramKey(key: string): boolean {
  const types = typesThatTake(key);
  return key !== 'each' && types.includes('executable') && !types.includes('task');
}

/** Drops the keys that don't fit. Returns whether what is left makes a target. */
export function checkShape(file: SourceFile, name: Scalar, node: Mapping, type: TargetType): boolean {
  const runsCommand = type === 'test' && has(node, 'command');
  for (const block of withConditionals(node)) {
    for (const [word, { key, value }] of block.entries) {
      const types = typesThatTake(word);
      if (isEmpty(value)) continue;
      if (!types.includes(type)) {
        file.error(key, `'${word}' does nothing in a target of type '${type}'`, misfitHint(word, type, types));
      } else if (runsCommand && isProgramKey(word)) {
        const hint = 'to run a program through a command, make it an executable and write ${target:NAME}';
        file.error(key, `a test with a 'command' compiles nothing, so it takes no '${word}'`, hint);
      } else continue;
      block.entries.delete(word);
      node.damaged = true;
    }
  }
  checkCombinations(file, node, type);
  const lacking = lackingKey(node, type);
  if (lacking && !withConditionals(node).some((block) => block.damaged)) {
    file.error(name, `the target ${quoted(name.text)} has no '${lacking.key}'`, lacking.hint);
  }
  return !lacking;
}

function has(node: Node, key: string): boolean {
  return scalarsAt(node, key).length > 0;
}

function withConditionals(node: Node | undefined): Mapping[] {
  return node?.kind === 'map' ? [node, ...entriesAt(node, 'when').flatMap(({ value }) => withConditionals(value))] : [];
}

function misfitHint(key: string, type: TargetType, types: readonly TargetType[]): string {
  if (type === 'data' && key === 'sources') return "its files are 'inputs'";
  if (type === 'generate' && key === 'sources') return "the files that its command reads are 'inputs'";
  if (type === 'template' && key === 'sources') return "the templates are its 'inputs'";
  if (type === 'template' && key === 'defines') return "the names to fill in are its 'values'";
  if (TARGET_TYPES[type].generates && isSetting(key)) return "put it under 'public', for the targets that use this one";
  if (type === 'interface' && key === 'sources')
    return "headers need only 'includes'; with sources to compile, the type is 'static' or 'objects'";
  if (key === 'output' && typesThatTake('outputs').includes(type)) return "did you mean 'outputs'?";
  if (key === 'outputs' && typesThatTake('output').includes(type)) return "did you mean 'output'?";
  return `it is for the type ${listed(types)}`;
}

function checkCombinations(file: SourceFile, node: Mapping, type: TargetType): void {
  const refuse = (key: string, message: string, hint: string) => {
    const entry = entryAt(node, key);
    if (entry) file.error(entry.key, message, hint);
    node.entries.delete(key);
  };
  const each = scalarAt(node, 'each')?.text;
  if (each)
    refuse(
      'output',
      "'output' names one file, but 'each' makes many",
      'they are named after their sources; remove one of the two',
    );
  if (each === 'directory' && has(node, 'command')) {
    refuse('each', "a 'command' can't run for each directory", "write 'each: file', to run it for each of 'inputs'");
  }
  if (type === 'external') {
    const [first, ...rivals] = ['cmake', 'meson', 'command'].filter((key) => has(node, key));
    for (const rival of rivals)
      refuse(
        rival,
        `an 'external' takes '${first}' or '${rival}', not both`,
        "for a further step, write a target that 'uses' this one",
      );
    if (first !== 'cmake' && first !== 'meson' && !node.damaged)
      refuse('args', "an external's 'args' are for 'cmake' or 'meson'", "write them in the 'command'");
  }
  if (type === 'test' && !has(node, 'command')) {
    refuse('inputs', "a test's 'inputs' are for its 'command'", "to feed files to a test program, give 'stdin' a glob");
  }
}

function lackingKey(node: Mapping, type: TargetType): { key: string; hint: string } | undefined {
  const anywhere = (key: string) =>
    withConditionals(node).some((block) =>
      [block, ...withConditionals(valueAt(block, 'public'))].some((part) => has(part, key)),
    );
  const each = has(node, 'each');
  const { products, runsCommand } = TARGET_TYPES[type];
  if (type === 'template' && !has(node, 'inputs'))
    return { key: 'inputs', hint: 'name the templates, as in inputs: config.h.in' };
  if (type === 'data' && !has(node, 'inputs')) return { key: 'inputs', hint: 'add its folders, files or globs' };
  if (!products && !runsCommand) return undefined;
  if (type === 'external') {
    const hasWork = ['cmake', 'meson', 'command'].some((key) => has(node, key)) || valueAt(node, 'fetch');
    return hasWork
      ? undefined
      : { key: 'command', hint: "add the shell command to run, or 'cmake', 'meson' or 'fetch'" };
  }
  if (runsCommand || has(node, 'command')) {
    if (!has(node, 'command') && !(type === 'task' && anywhere('uses')))
      return { key: 'command', hint: 'add the shell command to run' };
    if (type === 'generate' && !has(node, 'outputs'))
      return { key: 'outputs', hint: 'name the files that the command writes' };
    return each && !has(node, 'inputs')
      ? { key: 'inputs', hint: "'each: file' runs the command once for each of them" }
      : undefined;
  }
  // A library or a program can be made of other targets' objects alone.
  if (anywhere('sources') || (anywhere('uses') && !each)) return undefined;
  const other =
    type === 'test'
      ? ", or a 'command'"
      : type === 'executable'
        ? ''
        : "; a library of headers alone has the type 'interface'";
  return { key: 'sources', hint: `add a folder, files or globs, as in sources: src${other}` };
}
