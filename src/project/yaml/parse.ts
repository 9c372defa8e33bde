// Text to a tree: parses the YAML, and expands aliases and merge keys.
import { isAlias, isMap, isScalar } from 'yaml';
import type { Alias, Document, ParsedNode, YAMLMap } from 'yaml';
import { didYouMean } from '../../diagnostics/nearest.ts';
import { LimitReached, parseDocuments, tooDeep, tooManyValues, tooManyEntries } from './bounded-yaml.ts';
import { LIMITS, withCommas } from '../limits.ts';
import { quoted, type SourceFile, type Span } from '../source-file.ts';
import { reportRepeatedKey, reportSyntaxErrors } from './syntax-errors.ts';
import { applyTag, isStandardTag, refuseTag } from './tags.ts';
import type { Entry, Mapping, Node, Scalar } from './tree.ts';

/** Gives nothing where the file can't be parsed. */
export function parse(file: SourceFile): Node | undefined {
  try {
    const documents = parseDocuments(file.text);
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

/** Stands for a faulty value under an anchor, so that its aliases are dropped without a second error. */
const REPORTED = Symbol();

class TreeBuilder {
  /** An anchor maps to nothing while its own value is being built. */
  private readonly anchors = new Map<string, Node | typeof REPORTED | undefined>();
  private values = 0;
  private aliasedLength = 0;

  constructor(private readonly file: SourceFile) {}

  /** Returns undefined after reporting an error. `near` serves as the place of a value that is missing. */
  build(node: ParsedNode | null, near: Span, depth: number): Node | undefined {
    if (!node) return { kind: 'scalar', text: '', plain: true, start: near.start, end: near.end };
    const span = { start: node.range[0], end: node.range[1] };
    if (++this.values > LIMITS.values) throw tooManyValues(span);
    if (isAlias(node)) return this.expand(node, span, depth);
    if (node.tag && !isStandardTag(node.tag)) {
      if (node.anchor) this.anchors.set(node.anchor, REPORTED);
      return refuseTag(this.file, span);
    }
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    let built: Node | undefined;
    if (isScalar(node)) {
      const block = node.type === 'BLOCK_FOLDED' || node.type === 'BLOCK_LITERAL';
      const text = block ? node.source.trimEnd() : node.source;
      if (text.length > LIMITS.textLength) {
        const message = `this value is longer than ${withCommas(LIMITS.textLength)} characters`;
        throw new LimitReached(span, message, 'split it into a list, or move a long command into a script');
      }
      built = { kind: 'scalar', text, plain: node.type === 'PLAIN' && !node.tag, ...span };
    } else if (isMap(node)) {
      built = this.mapping(node, span, depth + 1);
    } else {
      const items = node.items.flatMap((item) => this.build(item, span, depth + 1) ?? []);
      // A list within a list is what an alias to a list gives.
      built = { kind: 'list', items: items.flatMap((item) => (item.kind === 'list' ? item.items : item)), ...span };
    }
    if (node.tag) built = applyTag(this.file, node.tag, built);
    if (built?.kind === 'map') built.anchored = node.anchor !== undefined;
    if (node.anchor) this.anchors.set(node.anchor, built ?? REPORTED);
    return built;
  }

  private mapping(node: YAMLMap.Parsed, span: Span, depth: number): Mapping {
    const map: Mapping = { kind: 'map', entries: new Map(), anchored: false, ...span };
    if (node.items.length > LIMITS.entries) throw tooManyEntries(span);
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
        reportRepeatedKey(this.file, key, own.get(key.text)!);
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
    if (anchored === REPORTED) return undefined;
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
    if (++this.values > LIMITS.values) throw tooManyValues(alias, 'an alias counts as all that it stands for');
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
