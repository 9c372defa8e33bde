// Targets that run a command of the user's: generators, other builds and tasks.
import { posix } from 'node:path';
import { isHeader } from '../languages.ts';
import { isPlain } from '../scan/file-names.ts';
import type { Target, Text } from '../project/model.ts';
import { below, matches, under } from '../scan/pattern.ts';
import { builtFilesIn, inBuildFolder, joined, outline, type Context } from './context.ts';
import { ALWAYS, type Guarded } from './guard.ts';
import type { Command, Generator, Script, Value } from './model.ts';
import { fixedFolder, stemOf } from './sources.ts';
import { templateRuns } from './templates.ts';
import type { Uses } from './uses.ts';

type Given = Partial<Record<string, Value[]>>;

/** `file` is its path below the entry's fixed part, and `stem` is that less the extension. */
interface Input {
  input: string;
  file: string;
  stem: string;
}

const plainName = (label: string) => label.replace(/[^\w.\u0080-\uffff-]/g, (sign) => `+${sign.charCodeAt(0)}`);

export const mentions = ({ parts }: Text, kind: string) =>
  parts.some((part) => typeof part !== 'string' && part.kind === kind);

export const fetchedMark = (id: string) => inBuildFolder(`state/${id}/fetched`);
/**
 * The file that a finished CMake or Meson build leaves. The ending `.scan` has the survey watch the inputs that it
 * lists.
 */
export const builtMark = (id: string) => inBuildFolder(`state/${id}/done.scan`);

/**
 * The file whose time tells when an external was last built or fetched. One with a `command` runs every time, and has
 * none.
 */
function lastMarkOf({ id, otherBuild, command }: Target): Value | undefined {
  return otherBuild ? builtMark(id) : command.length === 0 ? fetchedMark(id) : undefined;
}

export class Commands {
  private readonly planned = new Map<Target, Generator[]>();

  constructor(
    private readonly context: Context,
    private readonly uses: Uses,
  ) {}

  generators(target: Target): Generator[] {
    if (!this.planned.has(target)) {
      const inputs = this.inputs(target);
      // Inputs may share a stem where the outputs are named after their whole names.
      const runName = target.outputs.every((text) => mentions(text, 'file')) ? 'file' : 'stem';
      const runs =
        target.type === 'template'
          ? templateRuns(target, inputs, this.command(target, {}), this.context)
          : target.each
            ? inputs.map((input) => this.generator(target, [input], `${target.id}/${input[runName]}`))
            : [this.generator(target, inputs, target.id)];
      this.planned.set(target, runs);
    }
    return this.planned.get(target)!;
  }

  task(target: Target, given: Given = {}): Command {
    return this.command(target, {
      ...given,
      in: this.inputs(target).map(({ input }) => this.fromProject(target, input)),
    });
  }

  private generator(target: Target, inputs: Input[], label: string): Generator {
    const { context } = this;
    const folder = inBuildFolder(`gen/${target.id}`);
    const stem = [inputs[0]?.stem ?? target.name];
    const file = [inputs[0]?.file ?? target.name];
    const depfile = inBuildFolder(`state/${target.id}/${plainName(label)}.depfile`);
    const outputs = target.outputs.flatMap((text) => {
      const name = context.valueOf(text, context.projectOf(target), { stem, file });
      return this.accepts(name, text) ? [joined([...folder, '/', ...name])] : [];
    });
    const given = {
      in: inputs.map(({ input }) => this.fromProject(target, input)),
      out: outputs,
      out_dir: [folder],
      stem: [stem],
      file: [file],
      depfile: [depfile],
    };
    const command = this.command(target, given);
    const files = [...inputs.map(({ input }) => input), ...(context.facts.scripts.get(target) ?? [])];
    const needs = [...new Set(files)].map((file) => ({ guard: ALWAYS, value: [file] }));
    const guard = target.each ? { kind: 'exists' as const, path: inputs[0]!.input } : ALWAYS;
    const namedHeaders = this.namedHeaders(target).filter((header) => !files.includes(header));
    return {
      ...command,
      needs: [...needs, ...command.needs],
      key: label,
      label,
      guard,
      outputs,
      namedHeaders,
      depfile: target.command.some((text) => mentions(text, 'depfile')) ? depfile : undefined,
      always: target.always,
    };
  }

  private namedHeaders(target: Target): string[] {
    const typed = target.command.map(({ parts }) =>
      parts.map((part) => (typeof part === 'string' ? part : '$')).join(''),
    );
    const words = typed
      .flatMap((line) => line.split(/[\s;&|<>()'"=]+/))
      .filter((word) => isPlain(word) && isHeader(word));
    return [...new Set(words.map((word) => under(this.context.projectOf(target).directory, word)))];
  }

  command(target: Target, given: Given, lines = target.command): Command {
    const project = this.context.projectOf(target);
    const script = lines.flatMap((text, at): Script => [
      ...(at > 0 ? ['\n'] : []),
      ...text.parts.map((part) =>
        typeof part === 'string'
          ? part
          : (given[part.kind] ?? [withProgramsNeeded(this.context.valueOf({ ...text, parts: [part] }, project))]),
      ),
    ]);
    const named = builtFilesIn(script.flatMap((part) => (typeof part === 'string' ? [] : part)));
    const needs = [...this.used(target), ...named.map((value) => ({ guard: ALWAYS, value }))];
    return { script, folder: [project.directory], needs };
  }

  private used(target: Target): Guarded<Value>[] {
    return this.uses.direct(target, target.host).flatMap(({ guard, value: used }): Guarded<Value>[] => {
      const { type, id } = used;
      const mark = type === 'external' && used.outputs.length === 0 && lastMarkOf(used);
      if (mark) return [{ guard, value: mark }];
      if (type === 'interface') return [];
      if (type === 'test') return [{ guard, value: [`${id}@passed`] }];
      return [{ guard, value: type === 'task' ? [`${id}@run`] : [{ slot: 'built', key: id }] }];
    });
  }

  inputs(target: Target): Input[] {
    const { facts } = this.context;
    const excluded = target.exclude.map((path) => facts.filters.get(path)!);
    const found = target.inputs.flatMap((entry) => {
      const { files, pattern } = facts.matches.get(entry)!;
      return files
        .filter((file) => !excluded.some((each) => matches(each, file)) && this.context.accepts(file, entry.place))
        .map((input) => ({ stem: stemOf(input, pattern), file: below(fixedFolder(pattern), input), input }));
    });
    return [...new Map(found.map((each) => [each.input, each])).values()];
  }

  /** A command runs in its own project's folder. */
  fromProject(target: Target, path: string): Value {
    const { directory } = this.context.projectOf(target);
    const { root } = this.context.workspace;
    const relative =
      posix.isAbsolute(path) || directory === '.' ? path : posix.relative(under(root, directory), under(root, path));
    return [/^[-@]/.test(relative) ? `./${relative}` : relative];
  }

  private accepts(path: Value, { place }: Text): boolean {
    return this.context.accepts(outline(path), place);
  }
}

/** A command can't do without a program that it names. */
function withProgramsNeeded(value: Value): Value {
  return value.map((piece) =>
    typeof piece === 'object' && piece.slot === 'check' ? { ...piece, isNeeded: true } : piece,
  );
}
