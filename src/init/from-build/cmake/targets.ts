// CMake's targets. The file API tells how each is built, and the trace tells what each passes on to its users.
import { resolve } from 'node:path';
import { compiledLanguageOf } from '../../../languages.ts';
import type { OldSource, OldTarget } from '../description.ts';
import { shellWords } from '../drafting/arguments.ts';
import type { Answer } from './answer.ts';
import type { TargetReply } from './file-api.ts';
import { byKeyword, type Call } from './trace.ts';

const TYPES: Record<string, OldTarget['type']> = {
  EXECUTABLE: 'executable',
  STATIC_LIBRARY: 'static',
  SHARED_LIBRARY: 'shared',
  MODULE_LIBRARY: 'module',
  OBJECT_LIBRARY: 'objects',
};
const SCOPES = ['PUBLIC', 'PRIVATE', 'INTERFACE', 'LINK_PUBLIC', 'LINK_PRIVATE'];

export function readTargets(answer: Answer): OldTarget[] {
  const replies = answer.replies.targets.filter(({ type }) => type in TYPES);
  return replies.map((reply) => targetOf(reply, replies, answer));
}

function targetOf(reply: TargetReply, all: TargetReply[], answer: Answer): OldTarget {
  const { buildDir, sourceDir, prefix } = answer;
  const type = TYPES[reply.type]!;
  const directory = resolve(buildDir, reply.paths.build);
  const calls = answer.callsByTarget.get(reply.name) ?? [];
  const link = resolve(buildDir, reply.artifacts?.[0]?.path ?? '');
  const property = (name: string) => propertyIn(calls, name);
  // The file API names only the link that ends in .so.
  const versioned = (version: string | undefined) =>
    version === undefined || type !== 'shared'
      ? link
      : link.replace(/\.dylib$/, `.${version}.dylib`).replace(/\.so$/, `.so.${version}`);
  const paths = new Set(reply.sources.map(({ path }) => resolve(sourceDir, path)));
  const isUsed = (other: TargetReply) =>
    other.type === 'OBJECT_LIBRARY'
      ? other.artifacts?.some(({ path }) => paths.has(resolve(buildDir, path)))
      : reply.dependencies?.some(({ id }) => id === other.id) && (!reply.link || other.type === 'MODULE_LIBRARY');
  const linked = scopedWords(calls, 'target_link_libraries').map((each) => ({
    ...each,
    word: answer.aliases.get(each.word) ?? each.word,
  }));
  const isTarget = (word: string) => answer.callsByTarget.has(word);
  const installDir = reply.install?.destinations[0]?.path;
  return {
    name: reply.name,
    type,
    file: type === 'objects' ? undefined : versioned(property('VERSION') ?? property('SOVERSION')),
    soname: type === 'shared' ? versioned(property('SOVERSION') ?? property('VERSION')) : undefined,
    sources: sourcesOf(reply, directory, sourceDir),
    uses: all.filter((other) => other !== reply && isUsed(other)).map(({ name }) => name),
    linkArguments: reply.link
      ? (reply.link.commandFragments ?? [])
          .flatMap(({ fragment }) => shellWords(fragment))
          .filter((word) => word !== '-rdynamic' || answer.exportsToPlugins)
      : linked.filter(({ word }) => !isTarget(word)).flatMap(({ word }) => archivesLinkArgument(word)),
    directory,
    publicFlags: publicFlagsIn(calls),
    publicUses: linked.filter(({ isPublic, word }) => isPublic && isTarget(word)).map(({ word }) => word),
    installDir: installDir === undefined ? undefined : resolve(prefix, installDir),
  };
}

function sourcesOf({ sources, compileGroups = [] }: TargetReply, directory: string, sourceDir: string): OldSource[] {
  const flagsByGroup = compileGroups.map(({ defines = [], includes = [], compileCommandFragments = [] }) => [
    ...defines.map(({ define }) => `-D${define}`),
    ...includes.flatMap(({ path, isSystem }) => [isSystem ? '-isystem' : '-I', path]),
    ...compileCommandFragments.flatMap(({ fragment }) => shellWords(fragment)),
  ]);
  return sources.flatMap(({ path, compileGroupIndex }) => {
    const flags = compileGroupIndex === undefined ? undefined : flagsByGroup[compileGroupIndex];
    return flags && (compiledLanguageOf(path) || !path.includes('cmake_pch'))
      ? { path: resolve(sourceDir, path), flags, directory }
      : [];
  });
}

/** A static library has no link, so its own libraries are known only from the trace. */
function archivesLinkArgument(word: string): string[] {
  if (/^(?:debug|optimized|general)$|::|\$</.test(word)) return [];
  return /^[-/]/.test(word) ? shellWords(word) : [`-l${word}`];
}

function propertyIn(calls: Call[], name: string): string | undefined {
  const values = calls.flatMap(({ command, args }) => {
    // A quoted empty value is an argument, and the pairs may come as one list.
    const words = args.flatMap((arg) => arg.split(';'));
    const at = words.indexOf(name, Math.max(words.indexOf('PROPERTIES'), words.indexOf('PROPERTY')));
    return command.startsWith('set_') && at !== -1 ? (words[at + 1] ?? '') : [];
  });
  return values.at(-1) || undefined;
}

function scopedWords(calls: Call[], wanted: string): { word: string; isPublic: boolean; call: Call }[] {
  return calls
    .filter(({ command }) => command === wanted)
    .flatMap((call) =>
      byKeyword(
        call.words.slice(1).flatMap((word) => word.split('$<SEMICOLON>')),
        SCOPES,
      ).flatMap(({ keyword, values }) =>
        values.map((word) => ({ word, isPublic: !keyword.endsWith('PRIVATE'), call })),
      ),
    );
}

/**
 * Generator expressions aren't evaluated: their last part is taken. That does no harm, since only flags that the target
 * really has can become public. A target that declares nothing leaves it to be worked out from its users.
 */
function publicFlagsIn(calls: Call[]): string[] | undefined {
  const publicWords = (command: string) =>
    scopedWords(calls, command)
      .filter(({ isPublic, word }) => isPublic && !/^(?:SYSTEM|BEFORE|AFTER)$|INSTALL_INTERFACE/.test(word))
      .map(({ word, call }) => ({ word: word.replace(/^\$<.*[\w>]:(?=[^<]*$)/, '').replace(/>+$/, ''), call }));
  const flags = [
    ...publicWords('target_include_directories').map(({ word, call }) => `-I${resolve(call.source, word)}`),
    ...publicWords('target_compile_definitions').map(({ word }) => `-D${word.replace(/^-D/, '')}`),
    ...publicWords('target_compile_options').map(({ word }) => word),
  ];
  return flags.length > 0 ? flags : undefined;
}
