// CMake's targets. The file API tells how each is built, and the trace tells what each passes on to its users.
import { resolve } from 'node:path';
import { compiledLanguageOf } from '../../../languages.ts';
import { unique } from '../../collections.ts';
import type { OldSource, OldTarget } from '../description.ts';
import { shellWords } from '../drafting/arguments.ts';
import type { Answer } from './answer.ts';
import type { TargetReply } from './file-api.ts';
import { linkedBy, propertyOf, scopedWords } from './properties.ts';

const TYPES: Record<string, OldTarget['type']> = {
  EXECUTABLE: 'executable',
  STATIC_LIBRARY: 'static',
  SHARED_LIBRARY: 'shared',
  MODULE_LIBRARY: 'module',
  OBJECT_LIBRARY: 'objects',
};
/** Before a library's name, this names the program that ask-project.cmake has use it. */
const USER = '_gen_make_user_';

export function readTargets(answer: Answer): OldTarget[] {
  const replies = answer.replies.targets.filter(({ type, name }) => type in TYPES && !name.startsWith(USER));
  const interfaces = [...answer.callsByTarget.keys()].filter((name) => isInterface(name, answer));
  return [
    ...replies.map((reply) => targetOf(reply, replies, answer)),
    ...interfaces.map((name) => interfaceOf(name, answer)),
  ];
}

function isInterface(name: string, { callsByTarget }: Answer): boolean {
  const declaration = callsByTarget.get(name)?.[0];
  return declaration?.command === 'add_library' && declaration.words[1] === 'INTERFACE';
}

function targetOf(reply: TargetReply, all: TargetReply[], answer: Answer): OldTarget {
  const { buildDir, sourceDir, prefix } = answer;
  const type = TYPES[reply.type]!;
  const directory = resolve(buildDir, reply.paths.build);
  const link = resolve(buildDir, reply.artifacts?.[0]?.path ?? '');
  const property = (name: string) => propertyOf(reply.name, name, answer);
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
  const linked = linkedBy(reply.name, answer).filter(({ word }) => answer.callsByTarget.has(word));
  const installDir = reply.install?.destinations[0]?.path;
  const marks = type === 'static' && installDir !== undefined ? staticMarksOf(reply.name, answer) : [];
  const sources = sourcesOf(reply, directory, answer).map((source) => ({
    ...source,
    flags: [...source.flags, ...marks],
  }));
  const declared = declaredPublicFlags(reply.name, answer);
  // The C compiler links a target whose sources all end in .c, and wouldn't bring C++'s library.
  const runtime = sources.some(({ flags }) => flags[0] === '-x' && flags[1] === 'c++') ? ['-lstdc++'] : [];
  const linking = reply.link
    ? linkWords(reply).filter((word) => word !== '-rdynamic' || answer.exportsToPlugins)
    : linkPassedOn(reply.name, answer).filter((word) => resolve(buildDir, word) !== link);
  return {
    name: reply.name,
    type,
    file: type === 'objects' ? undefined : versioned(property('VERSION') ?? property('SOVERSION')),
    soname: type === 'shared' ? versioned(property('SOVERSION') ?? property('VERSION')) : undefined,
    sources,
    uses: [
      ...all.filter((other) => other !== reply && isUsed(other)).map(({ name }) => name),
      ...linked.map(({ word }) => word).filter((name) => isInterface(name, answer)),
    ],
    linkArguments: [...linking, ...runtime],
    directory: reply.link ? directory : buildDir,
    publicFlags: declared && [...declared, ...marks],
    publicUses: linked.filter(({ isPublic }) => isPublic).map(({ word }) => word),
    installDir: installDir === undefined ? undefined : resolve(prefix, installDir),
  };
}

function interfaceOf(name: string, answer: Answer): OldTarget {
  const [user, plainUser] = [userOf(name, answer), userOf('', answer)];
  const flagsOf = (reply: TargetReply | undefined) => (reply && flagsByGroup(reply)[0]) ?? [];
  const usual = flagsOf(plainUser);
  const uses = linkedBy(name, answer).flatMap(({ word }) => (answer.callsByTarget.has(word) ? word : []));
  const isInstalled = answer.calls.some(
    ({ command, words }) => command === 'install' && words[0] === 'TARGETS' && words.includes(name),
  );
  return {
    name,
    type: 'interface',
    sources: [],
    uses,
    linkArguments: linkPassedOn(name, answer),
    directory: answer.buildDir,
    publicFlags: user
      ? flagsOf(user).filter((flag) => !usual.includes(flag))
      : (declaredPublicFlags(name, answer) ?? []).filter((flag) => /^-[DI]/.test(flag)),
    publicUses: uses,
    installDir: isInstalled ? resolve(answer.prefix, 'lib') : undefined,
  };
}

/** A define that tells its users that it is static may be for them alone. Here a library gets all that they do. */
function staticMarksOf(library: string, answer: Answer): string[] {
  const definesOf = (reply: TargetReply | undefined) => (reply && flagsByGroup(reply)[0]) ?? [];
  const usual = definesOf(userOf('', answer));
  return definesOf(userOf(library, answer)).filter((flag) => /^-D\w*STATIC/.test(flag) && !usual.includes(flag));
}

function userOf(library: string, { replies }: Answer): TargetReply | undefined {
  return replies.targets.find(({ name }) => name === USER + library);
}

function linkWords({ link }: TargetReply): string[] {
  return (link?.commandFragments ?? []).flatMap(({ fragment }) => shellWords(fragment));
}

/** What a target that has no link of its own adds to those of its users. Paths start in the top build folder. */
function linkPassedOn(name: string, answer: Answer): string[] {
  const [user, plainUser] = [userOf(name, answer), userOf('', answer)];
  if (user && plainUser) return linkWords(user).filter((word) => !linkWords(plainUser).includes(word));
  return linkedBy(name, answer).flatMap(({ word }) => {
    if (answer.callsByTarget.has(word) || /^(?:debug|optimized|general)$|::|\$</.test(word)) return [];
    return /^[-/]/.test(word) ? shellWords(word) : `-l${word}`;
  });
}

function flagsByGroup({ compileGroups = [] }: TargetReply): string[][] {
  return compileGroups.map(({ defines = [], includes = [], compileCommandFragments = [] }) => [
    ...defines.map(({ define }) => `-D${define}`),
    ...includes.map(({ path, isSystem }) => (isSystem ? '-isystem' : '-I') + path),
    ...compileCommandFragments.flatMap(({ fragment }) => shellWords(fragment)),
  ]);
}

function sourcesOf(reply: TargetReply, directory: string, answer: Answer): OldSource[] {
  const groups = flagsByGroup(reply);
  return reply.sources.flatMap(({ path, compileGroupIndex }) => {
    const flags = compileGroupIndex === undefined ? undefined : groups[compileGroupIndex];
    if (!flags) return [];
    const forced = precompiledHeaders(reply.name, compiledLanguageOf(path), answer).flatMap((each) => [
      '-include',
      each,
    ]);
    const isCxx = reply.compileGroups![compileGroupIndex!]!.language === 'CXX';
    const language = isCxx && compiledLanguageOf(path) === 'c' ? ['-x', 'c++'] : [];
    return { path: resolve(answer.sourceDir, path), flags: [...language, ...flags, ...forced], directory };
  });
}

/** The run has them switched off, but a source may count on their being included. */
function precompiledHeaders(target: string, language: string | undefined, answer: Answer): string[] {
  const words = scopedWords(target, 'target_precompile_headers', answer).filter(({ isOwn }) => isOwn);
  if (words[0]?.word === 'REUSE_FROM') return precompiledHeaders(words[1]!.word, language, answer);
  const wanted = { c: 'C', cxx: 'CXX' }[language ?? ''];
  return unique(
    words.flatMap(({ word, call }) => {
      const [, only = wanted, header = word] = /^\$<\$<COMPILE_LANGUAGE:(\w+)>:(.*)>$/.exec(word) ?? [];
      const name = header.replace('$<ANGLE-R>', '>');
      if (!wanted || only !== wanted || name.includes('$<')) return [];
      return /^["<]/.test(name) ? name.slice(1, -1) : resolve(call.source, name);
    }),
  );
}

/**
 * Generator expressions aren't evaluated: their last part is taken. That does no harm, since only flags that the target
 * really has can become public. A target that declares nothing leaves it to be worked out from its users.
 */
function declaredPublicFlags(target: string, answer: Answer): string[] | undefined {
  const publicWords = (command: string) =>
    scopedWords(target, command, answer)
      .filter(({ isPublic, word }) => isPublic && !/^(?:SYSTEM|BEFORE|AFTER)$|INSTALL_INTERFACE/.test(word))
      .map(({ word, call }) => ({ word: word.replace(/^\$<.*[\w>]:(?=[^<]*$)/, '').replace(/>+$/, ''), call }));
  const flags = [
    ...publicWords('target_include_directories').map(({ word, call }) => `-I${resolve(call.source, word)}`),
    ...publicWords('target_compile_definitions').map(({ word }) => `-D${word.replace(/^-D/, '')}`),
    ...publicWords('target_compile_options').map(({ word }) => word),
  ];
  return flags.length > 0 ? flags : undefined;
}
