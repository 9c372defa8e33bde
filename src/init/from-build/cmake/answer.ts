// All that one run of CMake has said.
import { resolve } from 'node:path';
import { append } from '../../collections.ts';
import { readReplies, understood, type Replies } from './file-api.ts';
import { byKeyword, readTrace, valuesAfter, type Call } from './trace.ts';

interface Folders {
  /** The copy of the whole tree. */
  treeDir: string;
  /** That of the top CMakeLists.txt. */
  sourceDir: string;
  buildDir: string;
}

export interface Answer extends Folders {
  prefix: string;
  replies: Replies;
  calls: Call[];
  /** The calls that set a target's properties, for every target that the project defines. */
  callsByTarget: Map<string, Call[]>;
  aliases: Map<string, string>;
  /** CMake gives every program of an older project -rdynamic. This says whether the project has a use for it. */
  exportsToPlugins: boolean;
}

export function readAnswer(folders: Folders, traceFile: string): Answer {
  const replies = readReplies(folders.buildDir);
  const calls = readCalls({ ...folders, replies }, traceFile);
  const callsByTarget = new Map<string, Call[]>();
  const aliases = new Map<string, string>();
  for (const call of calls) {
    const [name = '', kind, original = ''] = call.words;
    if (!/^add_(?:library|executable)$/.test(call.command))
      for (const target of targetsIn(call).filter((each) => callsByTarget.has(each)))
        append(callsByTarget, target, call);
    else if (kind === 'ALIAS') aliases.set(name, original);
    else if (!call.words.includes('IMPORTED') && !name.startsWith('_gen_make')) callsByTarget.set(name, [call]);
  }
  const prefix = replies.cache.get('CMAKE_INSTALL_PREFIX')?.value || '/usr/local';
  const exportsToPlugins = calls.some(
    ({ isOwn, command, words }) =>
      isOwn &&
      command !== 'include' &&
      words.some((word) => /ENABLE_EXPORTS|-rdynamic|^(?:MODULE|dl|-ldl)$/.test(word)),
  );
  return { ...folders, prefix: resolve(prefix), replies, calls, callsByTarget, aliases, exportsToPlugins };
}

export function readCalls(known: Folders & { replies: Replies }, traceFile: string): Call[] {
  const directories = known.replies.directories.map(({ source, build }) => ({
    source: resolve(known.sourceDir, source),
    build: resolve(known.buildDir, build),
  }));
  return understood("CMake's trace", () => readTrace(traceFile, known.treeDir, directories));
}

function targetsIn({ command, words }: Call): string[] {
  if (command.startsWith('target_')) return words.slice(0, 1);
  if (command === 'set_target_properties') return words.slice(0, words.indexOf('PROPERTIES'));
  return command === 'set_property' ? valuesAfter('TARGET', byKeyword(words, ['TARGET', 'PROPERTY', 'APPEND'])) : [];
}
