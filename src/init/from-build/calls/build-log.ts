// Follows the steps of a build from sources through objects to programs and libraries.
import fs from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { unique } from '../../collections.ts';
import type { OldSource, OldTarget } from '../description.ts';
import { optionsIn, stepsOf, type Step, type ToolCall } from './tool-call.ts';

type LinkStep = Extract<Step, { kind: 'link' }>;
type ArchiveStep = Extract<Step, { kind: 'archive' }>;

/** A target whose name is yet to be chosen, and which therefore holds what it uses by reference. */
export interface Product extends Omit<OldTarget, 'name' | 'uses' | 'file'> {
  file: string;
  uses: Product[];
  /** The archives among `uses` of which every member is taken. */
  takesWhole: Product[];
}

const SHARED_FLAGS = ['-shared', '-dynamiclib', '-bundle'];
/** libtool unpacks a convenience library here, to put its members into another archive. */
const UNPACKED_MEMBER = /\.lax\/([^/]+\.a)\/[^/]+$/;

export class BuildLog {
  private readonly objects = new Map<string, OldSource[]>();
  private readonly objectBySource = new Map<OldSource, string>();
  private readonly byFile = new Map<string, Product>();
  /** Objects that were linked, but that no logged step made. */
  readonly unexplained = new Set<string>();

  get products(): Product[] {
    return unique(this.byFile.values());
  }

  /** With `keepEarlier`, a product that is made again stays as it was first made. */
  add(call: ToolCall, keepEarlier = false): void {
    for (const step of stepsOf(call)) {
      if (step.kind === 'compile') this.setObject(step.output, [step.source]);
      else if (keepEarlier && this.byFile.has(step.output)) continue;
      else if (step.kind === 'link') this.link(step);
      else if (step.kind === 'archive') this.archive(step);
      else this.copy(step.input, step.output, step.isMove);
    }
  }

  /** The product that a path names, also through a symbolic link or libtool's wrapper script. */
  productAt(path: string): Product | undefined {
    const hidden = path.replace(/[^/]+$/, '.libs/$&');
    return this.byFile.get(path) ?? this.byFile.get(realPathOf(path)) ?? this.byFile.get(hidden);
  }

  /** The object that a source was compiled to, unless it was compiled in the command that linked it. */
  objectOf(source: OldSource): string | undefined {
    return this.objectBySource.get(source);
  }

  /** The copies of a product, and the links to it, that have another file name. */
  aliasesOf(product: Product): string[] {
    const paths = [...this.byFile].filter(([path, other]) => other === product && fs.existsSync(path));
    return paths.map(([path]) => path).filter((path) => basename(path) !== basename(product.file));
  }

  forget(product: Product): void {
    for (const [file, other] of this.byFile) if (other === product) this.byFile.delete(file);
  }

  private setObject(object: string, sources: OldSource[]): void {
    this.objects.set(object, sources);
    for (const source of sources) this.objectBySource.set(source, object);
  }

  private copy(input: string, output: string, isMove: boolean): void {
    const sources = this.objects.get(input);
    if (sources) this.setObject(output, sources);
    const product = this.byFile.get(input);
    if (!product) return;
    this.byFile.set(output, product);
    if (isMove) product.file = output;
  }

  private archive({ output, objects, directory }: ArchiveStep): void {
    // An archive may be filled by several calls.
    const product = this.byFile.get(output) ?? newProduct('static', output, directory);
    this.byFile.set(output, product);
    const unknown = this.takeObjects(product, objects);
    for (const object of unknown) this.unexplained.add(object);
    product.sources = [...new Map(product.sources.map((source) => [source.path, source])).values()];
  }

  private link(step: LinkStep): void {
    const { output, directory } = step;
    const isShared = step.arguments.some((word) => SHARED_FLAGS.includes(word));
    const product = newProduct(isShared ? 'shared' : 'executable', output, directory);
    product.sources.push(...step.sources);
    const prebuilt = this.takeObjects(product, step.objects);
    for (const object of prebuilt) this.unexplained.add(object);
    // A partial link gives one object that stands for all of its inputs.
    if (step.arguments.includes('-r')) return void this.objects.set(output, product.sources);
    product.linkArguments.push(...prebuilt);
    this.takeArguments(product, step.arguments);
    const isLibrary = /^lib.*\.(?:so|dylib|dll)\b/.test(basename(output)) && !step.arguments.includes('-bundle');
    if (isShared && !isLibrary) product.type = 'module';
    this.byFile.set(output, product);
  }

  /** Returns the objects of unknown origin. */
  private takeObjects(product: Product, objects: string[]): string[] {
    return objects.filter((object) => {
      const sources = this.objects.get(object) ?? this.objects.get(realPathOf(object));
      const archiveName = UNPACKED_MEMBER.exec(object)?.[1];
      const unpacked = archiveName && this.products.findLast(({ file }) => basename(file) === archiveName);
      const used = unpacked || this.productAt(object);
      if (sources) product.sources.push(...sources);
      else if (used) use(product, used, used.type === 'static');
      return !sources && !used;
    });
  }

  private takeArguments(product: Product, args: string[]): void {
    const options = optionsIn(joinedLinkerFlags(args));
    const folders = options.flatMap((option) =>
      option[0].startsWith('-L') ? [resolve(product.directory, option.join('').slice(2))] : [],
    );
    let isWhole = false;
    const kept = options.filter((option) => {
      const word = option.join('');
      const soname = /^-Wl,(?:-h|--?soname)[,=]([^,]+)$/.exec(word)?.[1];
      if (soname) product.soname = soname;
      if (/^-Wl,--?(?:no-)?whole-archive$/.test(word)) isWhole = !word.includes('-no-');
      const used = this.libraryNamedBy(word, product.directory, folders);
      if (used) use(product, used, isWhole && used.type === 'static');
      return !soname && !used;
    });
    // A folder of the build's own libraries is no longer searched, unless a prebuilt library lies there too.
    const searched = kept.flatMap((option) => (option[0].startsWith('-l') ? filesFor(option.join('')) : []));
    const isOwnFolder = (word: string) => {
      const folder = resolve(product.directory, word.slice(2));
      if (!word.startsWith('-L') || !this.products.some(({ file }) => dirname(file) === folder)) return false;
      return !searched.some((name) => fs.existsSync(resolve(folder, name)));
    };
    const words = kept.filter((option) => !isOwnFolder(option.join(''))).flat();
    const isEmptyPair = (first?: string, second?: string) =>
      /^-Wl,--?whole-archive$/.test(first ?? '') && /^-Wl,--?no-whole-archive$/.test(second ?? '');
    product.linkArguments.push(
      ...words.filter((word, at) => !isEmptyPair(word, words[at + 1]) && !isEmptyPair(words[at - 1], word)),
    );
  }

  /** As the linker searches: folder by folder, the shared library first. */
  private libraryNamedBy(word: string, directory: string, folders: string[]) {
    if (!word.startsWith('-')) return this.productAt(resolve(directory, word));
    if (!word.startsWith('-l')) return undefined;
    const paths = folders.flatMap((folder) => filesFor(word).map((name) => resolve(folder, name)));
    return paths.map((path) => this.productAt(path)).find(Boolean);
  }
}

export function newProduct(type: Product['type'], file: string, directory: string): Product {
  return { type, file, directory, sources: [], uses: [], takesWhole: [], linkArguments: [] };
}

function use(user: Product, used: Product, isWhole: boolean): void {
  user.uses = unique([...user.uses, used]);
  if (isWhole) user.takesWhole = unique([...user.takesWhole, used]);
}

/** One `-Wl,` word for each linker option and its value, however the build spread or packed them. */
function joinedLinkerFlags(args: string[]): string[] {
  const words: string[] = [];
  for (const word of args.flatMap((arg, at) =>
    arg === '-Xlinker' ? [] : args[at - 1] === '-Xlinker' ? `-Wl,${arg}` : arg,
  )) {
    for (const part of word.startsWith('-Wl,') ? word.slice(4).split(',') : []) {
      const isValue = !part.startsWith('-') && /^-Wl,-[^=]*$/.test(words.at(-1) ?? '') && !part.endsWith('.a');
      words.push(isValue ? `${words.pop()},${part}` : /^-l|^[^-].*\.a$/.test(part) ? part : `-Wl,${part}`);
    }
    if (!word.startsWith('-Wl,')) words.push(word);
  }
  return words;
}

/** The files that `-lNAME` can mean. */
function filesFor(flag: string): string[] {
  return flag.startsWith('-l:') ? [flag.slice(3)] : ['so', 'dylib', 'a'].map((end) => `lib${flag.slice(2)}.${end}`);
}

function realPathOf(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : path;
}
