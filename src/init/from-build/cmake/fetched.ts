// Turns what FetchContent brought into `external` targets, in place of the targets that the fetched projects define.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { unique } from '../../collections.ts';
import type { Fields } from '../../draft/draft.ts';
import { isWithin } from '../../paths.ts';
import type { OldBuild, OldTarget } from '../description.ts';
import { escaped, relativeTo } from '../drafting/locations.ts';
import type { Answer } from './answer.ts';
import { isTrue } from './file-api.ts';
import type { Call } from './trace.ts';

interface Fetched {
  name: string;
  sourceDir: string;
  buildDir: string;
  fetch: Fields;
}

/** A project on its own often turns these on, and as a part of another it has them off. */
const EXTRAS = /TEST|EXAMPLE|SAMPLE|BENCH|DOC/i;

export function withExternals(build: OldBuild, answer: Answer): OldBuild {
  const declarations = answer.calls.filter(({ isOwn, command }) => isOwn && command === 'fetchcontent_declare');
  return declarations
    .flatMap((call) => fetchedBy(call, answer) ?? [])
    .reduce((done, fetched) => withExternal(done, fetched, answer), build);
}

function fetchedBy({ words }: Call, answer: Answer): Fetched | undefined {
  const [name = ''] = words;
  const after = (keyword: string) => (words.includes(keyword) ? words[words.indexOf(keyword) + 1] : undefined);
  const base = answer.replies.cache.get('FETCHCONTENT_BASE_DIR')?.value ?? join(answer.buildDir, '_deps');
  const [sourceDir, buildDir] = [join(base, `${name.toLowerCase()}-src`), join(base, `${name.toLowerCase()}-build`)];
  const [git, url] = [after('GIT_REPOSITORY'), after('URL')];
  if (!fs.existsSync(sourceDir) || after('PATCH_COMMAND') !== undefined) return undefined;
  const address = (text: string) => escaped(relativeTo(answer.treeDir, text.replace(/^file:\/\//, '')) ?? text);
  if (git !== undefined) {
    const { status, stdout } = spawnSync('git', ['rev-parse', 'HEAD'], { cwd: sourceDir, encoding: 'utf8' });
    return status === 0
      ? { name, sourceDir, buildDir, fetch: { git: address(git), commit: stdout.trim() } }
      : undefined;
  }
  const sha256 = /^SHA256=(\w+)$/i.exec(after('URL_HASH') ?? '')?.[1]?.toLowerCase() ?? sumOfDownload(url, answer);
  return url && sha256 ? { name, sourceDir, buildDir, fetch: { url: address(url), sha256 } } : undefined;
}

/** Where CMake leaves a download depends on its version. */
function sumOfDownload(url: string | undefined, { buildDir }: Answer): string | undefined {
  if (url === undefined) return undefined;
  const downloads = fs
    .readdirSync(buildDir, { recursive: true, encoding: 'utf8' })
    .filter((path) => basename(path) === basename(url));
  const file = [url.replace(/^file:\/\//, ''), ...downloads.map((path) => join(buildDir, path))].find((path) =>
    fs.statSync(path, { throwIfNoEntry: false })?.isFile(),
  );
  return file && createHash('sha256').update(fs.readFileSync(file)).digest('hex');
}

function withExternal(build: OldBuild, fetched: Fetched, answer: Answer): OldBuild {
  const isInside = (path: string) => isWithin(path, fetched.sourceDir) || isWithin(path, fetched.buildDir);
  const inner = build.targets.filter(({ name }) => isInside(answer.callsByTarget.get(name)?.[0]?.source ?? ''));
  const outer = build.targets.filter((target) => !inner.includes(target));
  // An external target hands on no sources.
  if (outer.some(({ sources }) => sources.some(({ path }) => isInside(path)))) return build;

  const folderIn = (flag: string) => /^-(?:I|isystem)(\/.*)/.exec(flag)?.[1] ?? '';
  const includes: string[] = [];
  const linked: OldTarget[] = [];
  const users = outer.map((target) => {
    const before = includes.length + linked.length;
    const ownFlags = (flags: string[]) => {
      includes.push(...flags.map(folderIn).filter(isInside));
      return flags.filter((flag) => !isInside(folderIn(flag)));
    };
    const libraryAt = (word: string) => inner.find(({ file }) => file === resolve(target.directory, word));
    linked.push(...target.linkArguments.flatMap((word) => libraryAt(word) ?? []));
    const renamed = (names: string[]) =>
      names.map((name) => (inner.some((each) => each.name === name) ? externalName(fetched, outer) : name));
    const sources = target.sources.map((source) => ({ ...source, flags: ownFlags(source.flags) }));
    const publicFlags = target.publicFlags && ownFlags(target.publicFlags);
    const isUser = includes.length + linked.length > before;
    return {
      ...target,
      sources,
      publicFlags,
      linkArguments: target.linkArguments.filter((word) => !libraryAt(word)),
      uses: [...renamed(target.uses), ...(isUser ? [externalName(fetched, outer)] : [])],
      publicUses: target.publicUses && renamed(target.publicUses),
    };
  });
  const external: OldTarget = {
    name: externalName(fetched, outer),
    type: 'external',
    sources: [],
    uses: [],
    linkArguments: [],
    directory: fetched.buildDir,
    external: externalFields(fetched, unique(includes), unique(linked), answer),
  };
  return {
    ...build,
    targets: [...users, external],
    tests: build.tests.filter(({ directory }) => !isInside(directory)),
    installs: build.installs.filter(({ path }) => !isInside(path)),
  };
}

function externalName({ name }: Fetched, others: OldTarget[]): string {
  return others.some((other) => other.name === name) ? `${name}-fetched` : name;
}

function externalFields(fetched: Fetched, includes: string[], libraries: OldTarget[], answer: Answer): Fields {
  const { sourceDir, buildDir, fetch } = fetched;
  const below = (placeholder: string, path: string) => (path === '.' ? placeholder : `${placeholder}/${path}`);
  const folders = includes.map((folder) =>
    isWithin(folder, sourceDir)
      ? below('${source_dir}', relativeTo(sourceDir, folder)!)
      : below('${out_dir}', relativeTo(buildDir, folder)!),
  );
  const top = answer.replies.directories
    .map(({ source }) => resolve(answer.sourceDir, source))
    .find((each) => isWithin(each, sourceDir));
  const isBuilt = top !== undefined && (libraries.length > 0 || includes.some((folder) => isWithin(folder, buildDir)));
  if (!isBuilt) return { fetch, system_includes: folders };
  // An archive needs those that come after it in a link.
  const needs = ({ name }: OldTarget) =>
    answer.replies.targets.find((each) => each.name === name)?.dependencies?.length ?? 0;
  const outputs = libraries
    .toSorted((one, other) => needs(other) - needs(one))
    .map(({ file }) => (relativeTo(buildDir, file!) ?? relativeTo(answer.buildDir, file!)!).replace(/\.so\..*/, '.so'));
  return {
    fetch,
    cmake: relativeTo(sourceDir, top),
    args: argumentsFor(fetched, answer),
    outputs,
    system_includes: folders,
  };
}

/** The options that the fetched project would otherwise set in another way. */
function argumentsFor({ sourceDir }: Fetched, { calls, replies }: Answer): string[] {
  const inner = calls.filter(({ file }) => isWithin(file, sourceDir));
  const options = inner
    .filter(({ command }) => command === 'option')
    .flatMap(({ args: [name = '', , usual] }) => {
      const setByUser = calls.findLast(({ isOwn, command, words }) => isOwn && command === 'set' && words[0] === name);
      const isOn = isTrue(setByUser ? setByUser.words[1] : replies.cache.get(name)?.value);
      const differs = isOn !== isTrue(usual) || (!isOn && EXTRAS.test(name));
      return differs && name !== 'BUILD_SHARED_LIBS' ? `-D${name}=${isOn ? 'ON' : 'OFF'}` : [];
    });
  const renamesInDebug = inner.some(({ words }) => words.some((word) => word.endsWith('DEBUG_POSTFIX')));
  return unique([...options, ...(renamesInDebug ? ['-DCMAKE_BUILD_TYPE=None'] : [])]);
}
