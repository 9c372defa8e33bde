// Text to a tree: parses the YAML within the limits, and expands aliases and merge keys.
import { Composer, CST, isAlias, isMap, isScalar, Lexer, Parser } from 'yaml';
import type { Alias, Document, ParsedNode, YAMLMap } from 'yaml';
import { didYouMean } from '../diagnostics/nearest.ts';
import { LIMITS, spelled } from './limits.ts';
import { quoted, type SourceFile, type Span } from './source-file.ts';
import { reportSyntaxErrors } from './syntax-errors.ts';
import type { Entry, Mapping, Node, Scalar } from './tree.ts';

class LimitReached extends Error {
  constructor(
    readonly span: Span,
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

function tooDeep(span: Span): LimitReached {
  return new LimitReached(span, `this is nested more than ${LIMITS.depth} levels deep`, 'look for unclosed brackets');
}

function tooMany(span: Span, hint = 'name folders or globs in place of single files'): LimitReached {
  return new LimitReached(span, `the file holds more than ${spelled(LIMITS.values)} keys and values`, hint);
}

/** Gives nothing where the file can't be parsed. */
export function parse(file: SourceFile): Node | undefined {
  try {
    countValues(file.text);
    // The library's own check for duplicate keys takes quadratic time.
    const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, merge: false });
    const documents = [...composer.compose(tokens(file.text), true, file.text.length)];
    const errors = documents.flatMap((document) => document.errors);
    if (errors.length > 0) return reportSyntaxErrors(file, errors);
    const [first, second] = documents.filter(hasContents);
    if (second) {
      const span = { start: second.range[0], end: second.range[0] + 3 };
      return file.error(span, 'a second YAML document starts here', "remove the '---': a file holds one project");
    }
    return new TreeBuilder(file).build(first?.contents ?? null, { start: 0, end: 0 }, 0);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return file.error(error.span, error.message, error.hint);
  }
}

function hasContents({ contents }: Document.Parsed): boolean {
  return contents !== null && !(isScalar(contents) && contents.source === '');
}

/** Parsing takes far more memory than the text does, so a large file is first measured without keeping anything. */
function countValues(text: string): void {
  if (text.length < LIMITS.values) return;
  let [offset, values, pieces] = [0, 0, 0];
  for (const lexeme of new Lexer().lex(text)) {
    const type = CST.tokenType(lexeme);
    if (type !== 'scalar' && type !== 'doc-mode' && type !== 'flow-error-end') offset += lexeme.length;
    if (type?.endsWith('scalar') || type === 'alias' || type === 'flow-seq-start' || type === 'flow-map-start')
      values++;
    if (values > LIMITS.values || ++pieces > LIMITS.values * 6) throw tooMany({ start: offset, end: offset });
  }
}

function* tokens(text: string): Generator<CST.Token> {
  const parser = new Parser();
  let strays = 0;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error' && ++strays > LIMITS.reports) return;
    }
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > LIMITS.depth + 2) throw tooDeep({ start: parser.offset - 1, end: parser.offset });
  }
  yield* parser.end();
}

class TreeBuilder {
  /** An anchor maps to nothing while its own value is being built. */
  private readonly anchors = new Map<string, Node | undefined>();
  private values = 0;
  private aliasedLength = 0;

  constructor(private readonly file: SourceFile) {}

  /** Gives nothing where the value was reported. `near` locates a value that was left out. */
  build(node: ParsedNode | null, near: Span, depth: number): Node | undefined {
    if (!node) return { kind: 'scalar', text: '', plain: true, start: near.start, end: near.end };
    const span = { start: node.range[0], end: node.range[1] };
    if (++this.values > LIMITS.values) throw tooMany(span);
    if (isAlias(node)) return this.expand(node, span, depth);
    if (node.tag && !node.tag.startsWith('tag:yaml.org')) return this.refuseTag(node.tag, span);
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    let built: Node;
    if (isScalar(node)) {
      const block = node.type === 'BLOCK_FOLDED' || node.type === 'BLOCK_LITERAL';
      const text = block ? node.source.trimEnd() : node.source;
      built = { kind: 'scalar', text, plain: node.type === 'PLAIN' && !node.tag, ...span };
    } else if (isMap(node)) {
      built = this.mapping(node, span, depth + 1);
    } else {
      const items = node.items.flatMap((item) => this.build(item, span, depth + 1) ?? []);
      // A list within a list is what an alias to a list gives.
      built = { kind: 'list', items: items.flatMap((item) => (item.kind === 'list' ? item.items : item)), ...span };
    }
    if (node.anchor) this.anchors.set(node.anchor, built);
    return built;
  }

  private refuseTag(tag: string, { start }: Span): undefined {
    const at = Math.max(0, this.file.text.lastIndexOf('!', start));
    const hint = "in a condition write 'not'; to leave files out use 'exclude'; otherwise put the value in quotes";
    return this.file.error({ start: at, end: at + tag.length }, "YAML reads an unquoted '!' as a tag", hint);
  }

  private mapping(node: YAMLMap.Parsed, span: Span, depth: number): Mapping {
    const map: Mapping = { kind: 'map', entries: new Map(), anchored: node.anchor !== undefined, ...span };
    if (node.items.length > LIMITS.entries) {
      throw new LimitReached(
        span,
        `this map has more than ${spelled(LIMITS.entries)} entries`,
        "one target with 'each: file' builds any number of programs",
      );
    }
    const own = new Map<string, Scalar>();
    for (const pair of node.items) {
      const key = this.build(pair.key, span, depth);
      const value = this.build(pair.value, key ?? span, depth);
      if (key && key.kind !== 'scalar') this.file.error(key, 'a key must be text', 'put it in quotes');
      if (key?.kind !== 'scalar' || !value) {
        map.damaged = true;
      } else if (key.plain && key.text === '<<') {
        for (const entry of this.merged(key, value))
          if (!map.entries.has(entry.key.text)) map.entries.set(entry.key.text, entry);
      } else if (own.has(key.text)) {
        this.file.reports.error(
          this.file.place(key),
          `the key ${quoted(key.text)} appears twice`,
          'keep one; several values go in a list, as in [a, b]',
          [{ message: 'the first is here', place: this.file.place(own.get(key.text)!) }],
        );
      } else {
        own.set(key.text, key);
        map.entries.set(key.text, { key, value });
      }
    }
    return map;
  }

  private merged(key: Scalar, value: Node): Entry[] {
    return (value.kind === 'list' ? value.items : [value]).flatMap((source) =>
      source.kind === 'map'
        ? [...source.entries.values()]
        : (this.file.error(key, "'<<' merges maps only", "write '<<: *name', where &name marks keys and values") ?? []),
    );
  }

  private expand({ source: name }: Alias, span: Span, depth: number): Node | undefined {
    const anchored = this.anchors.get(name);
    if (anchored) return this.copy(anchored, span, depth);
    const typed = `*${name}`;
    if (this.anchors.has(name)) {
      return this.file.error(span, `the alias ${quoted(typed)} stands inside its own anchor`, 'move it outside');
    }
    if (/[./*]/.test(name)) {
      return this.file.error(
        span,
        `YAML reads an unquoted ${quoted(typed)} as an alias`,
        `put the glob in quotes: "${typed}"`,
      );
    }
    return this.file.error(
      span,
      `no anchor ${quoted(`&${name}`)} comes before this alias`,
      () => didYouMean(name, this.anchors.keys()) ?? `if it is a glob, put it in quotes: "${typed}"`,
    );
  }

  /** Each use gets a copy, since validation drops what doesn't fit the place of use. */
  private copy(node: Node, alias: Span, depth: number): Node {
    if (++this.values > LIMITS.values) throw tooMany(alias, 'an alias counts as all that it stands for');
    if (node.kind === 'scalar') {
      this.aliasedLength += node.text.length;
      if (this.aliasedLength <= LIMITS.bytes) return node;
      throw new LimitReached(
        alias,
        `aliases expand to more than ${LIMITS.bytes >> 20} MiB`,
        "share settings through 'uses'",
      );
    }
    if (depth >= LIMITS.depth) throw tooDeep(alias);
    if (node.kind === 'list') return { ...node, items: node.items.map((item) => this.copy(item, alias, depth + 1)) };
    const entries = new Map<string, Entry>();
    for (const [name, { key, value }] of node.entries) {
      entries.set(name, { key: this.copy(key, alias, depth) as Scalar, value: this.copy(value, alias, depth + 1) });
    }
    return { ...node, entries };
  }
}
