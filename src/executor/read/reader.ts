// Reads makefiles line by line. Reading is evaluating: what a line means depends on the variables that earlier lines set.
import { describeSystemError, errorCode, MakeError, unsupported, type Location } from '../errors.ts';
import { assignGlobal, assignInTable, type Assignment } from '../expand/assign.ts';
import type { Expander } from '../expand/expander.ts';
import type { Graph } from '../targets/graph.ts';
import { addRule, type Rule } from '../targets/rules.ts';
import { variablesOf } from '../targets/target-context.ts';
import { readFile } from '../system/disk.ts';
import { withoutDotSlash } from '../system/names.ts';
import { tuneForLargeGraph } from '../system/v8-flags.ts';
import { parsePattern } from '../text/pattern.ts';
import { splitFirstWord, trim, trimEnd, words } from '../text/words.ts';
import { CONDITIONAL_WORDS, Conditionals } from './conditionals.ts';
import { DEFINITION_WORDS, parseAssignment } from './definition.ts';
import type { AssignmentText, Definition, Modifiers } from './definition.ts';
import { addDependencies, asRule, DependencyLines, type DependencyLine } from './dependency-line.ts';
import { joinContinued, Lines, recipeText, withoutComment } from './lines.ts';
import { parseRuleLine, type RuleHead } from './rule-line.ts';
import { Statements } from './statements.ts';

export interface Makefile {
  name: string;
  /** From `-include`: it is no error if it can't be read or made. */
  optional: boolean;
  includedAt: Location | undefined;
  /** Why it couldn't be read. */
  problem: string | undefined;
}

/** One file, or the text of one $(eval). Rules and conditionals end with it. */
interface Source {
  lines: Lines;
  conditionals: Conditionals;
  locate: (line: number) => Location | undefined;
  /** The rule whose recipe is being gathered. */
  rule?: Rule;
  /** Stands in for `rule` until a recipe turns up. */
  dependencies?: DependencyLine;
}

const DEEPEST_INCLUDE = 200;
const FEW_MISSES = 20;
const LARGE_GRAPH_BYTES = 100_000;

export class Reader {
  readonly makefiles: Makefile[] = [];
  private recipePrefix = '\t';
  private depth = 0;
  private bytesRead = 0;
  private missedIncludes = 0;
  private readonly dependencyLines: DependencyLines;
  private readonly statements = new Statements();
  /** The directives that are neither conditionals nor definitions. */
  private readonly directives = new Map<string, (rest: string) => void>([
    ['export', (rest) => this.readExport(rest, true)],
    ['unexport', (rest) => this.readExport(rest, false)],
    ['vpath', (rest) => this.graph.searchPaths.declare(...splitFirstWord(this.expander.expand(rest)))],
    ['include', (rest) => this.readInclude(rest, false)],
    ['-include', (rest) => this.readInclude(rest, true)],
    ['sinclude', (rest) => this.readInclude(rest, true)],
    ['load', () => this.refuseLoad()],
    ['-load', () => this.refuseLoad()],
  ]);

  constructor(
    private readonly graph: Graph,
    private readonly expander: Expander,
    private readonly includeDirectories: string[],
  ) {
    const keywords = [...CONDITIONAL_WORDS, ...DEFINITION_WORDS, ...this.directives.keys()];
    this.dependencyLines = new DependencyLines(graph.targets, keywords);
  }

  /** `searched` names are looked for in the include directories too. */
  readMakefile(name: string, { optional = false, searched = false } = {}): Makefile {
    const { expander } = this;
    const makefile: Makefile = { name, optional, includedAt: expander.location, problem: undefined };
    this.makefiles.push(makefile);
    const text = this.load(makefile, searched);
    if (text === undefined) return makefile;
    if (++this.depth > DEEPEST_INCLUDE) {
      const hint = 'it includes itself, perhaps by way of another';
      throw new MakeError(`'${name}' is included without end`, expander.location, hint);
    }
    if ((this.bytesRead += text.length) > LARGE_GRAPH_BYTES) tuneForLargeGraph();
    const file = makefile.name;
    const list = expander.globals.get('MAKEFILE_LIST');
    expander.globals.set('MAKEFILE_LIST', list?.value ? `${list.value} ${file}` : file, 'file', list?.recursive);
    this.readText(file, text);
    this.depth--;
    return makefile;
  }

  /** Text that is no file of its own. Its lines all count as the line that evaluates it. */
  evaluate(text: string): void {
    const { location } = this.expander;
    this.read(text, () => location);
  }

  readText(file: string, text: string): void {
    this.read(text, (line) => ({ file, line }));
  }

  private load(makefile: Makefile, searched: boolean): string | undefined {
    const { name } = makefile;
    const folders = searched && !name.startsWith('/') ? this.includeDirectories : [];
    for (const folder of [undefined, ...folders]) {
      const path = folder === undefined ? name : withoutDotSlash(`${folder}/${name}`);
      // A first build asks for thousands of dependency files that don't exist, and a failed open is slow.
      if (makefile.optional && this.missedIncludes > FEW_MISSES && !this.expander.surroundings.directories.has(path))
        continue;
      try {
        const text = readFile(path);
        makefile.name = path;
        makefile.problem = undefined;
        return text;
      } catch (error) {
        if (errorCode(error) === 'EISDIR') throw new MakeError(`${path}: Is a directory`);
        makefile.problem ??= describeSystemError(error);
        this.missedIncludes++;
      }
    }
    makefile.problem ??= 'No such file or directory';
    return undefined;
  }

  private read(text: string, locate: Source['locate']): void {
    const { expander } = this;
    const outer = expander.location;
    const lines = new Lines(text);
    const conditionals = new Conditionals(expander);
    const source: Source = { lines, locate, conditionals, rule: undefined, dependencies: undefined };
    for (let line = lines.next(); line !== undefined; line = lines.next()) {
      if (line === '') continue;
      expander.location = locate(lines.number);
      this.readLine(line, source);
    }
    conditionals.checkClosed(locate(lines.number + 1));
    this.endRule(source);
    expander.location = outer;
  }

  private readLine(raw: string, source: Source): void {
    const { conditionals } = source;
    const indented = raw[0] === this.recipePrefix;
    if (indented && source.dependencies) [source.rule, source.dependencies] = [asRule(source.dependencies), undefined];
    if (indented && source.rule) {
      if (!conditionals.skipping) this.addRecipeLine(source.rule, raw.slice(1));
      return;
    }
    // .POSIX changes how a continued line is joined.
    const known = this.graph.posix ? undefined : this.statements.known(raw);
    if (!known && !indented && !conditionals.skipping && this.readDependencies(raw, source)) return;

    const { definition, word, rest } = known ?? this.statements.parse(raw, this.graph.posix);
    if (definition) return this.readDefinition(definition, source);
    if (word === '' || conditionals.read(word, trimEnd(rest)) || conditionals.skipping) return;

    this.endRule(source);
    // `load : prerequisites` is a rule.
    const directive = word.endsWith('load') && rest.startsWith(':') ? undefined : this.directives.get(word);
    if (directive) return directive(rest);
    if (indented) {
      const hint = 'a line that starts with a tab belongs to the rule above it, and here there is none';
      throw new MakeError('recipe commences before first target', this.expander.location, hint);
    }
    const parsed = parseRuleLine(raw, this.expander, this.recipePrefix);
    if (parsed?.kind === 'rule') this.startRule(parsed, source);
    else if (parsed) this.assignToTargets(parsed.targets, parsed.assignment);
  }

  /** Returns false for a line that needs the general treatment. */
  private readDependencies(raw: string, source: Source): boolean {
    const { graph, expander } = this;
    const mayBeDefaultGoal = !expander.globals.get('.DEFAULT_GOAL')?.value;
    const line = graph.complete || mayBeDefaultGoal ? undefined : this.dependencyLines.read(raw, expander.location);
    if (!line) return false;
    this.endRule(source);
    source.dependencies = line;
    return true;
  }

  private readExport(names: string, exported: boolean): void {
    const { expander } = this;
    if (names === '') expander.globals.exportAll = exported;
    for (const name of words(expander.expand(names))) expander.globals.setExported(name, exported);
  }

  private readInclude(names: string, optional: boolean): void {
    const { expander } = this;
    for (const name of expander.fileNames(expander.expand(names)))
      this.readMakefile(name, { optional, searched: true });
  }

  private refuseLoad(): never {
    throw unsupported("the 'load' directive is", this.expander.location);
  }

  private readDefinition(definition: Definition, source: Source): void {
    const { expander } = this;
    if (source.conditionals.skipping) {
      if (definition.kind === 'define') this.readDefineBody(source);
      return;
    }
    this.endRule(source);
    if (definition.kind === 'undefine') {
      const origin = definition.override ? 'override' : 'file';
      return expander.globals.undefine(this.variableName(definition.rest, true), origin);
    }
    let assignment: Assignment;
    if (definition.kind === 'assignment') {
      assignment = this.assignmentOf(definition);
    } else {
      const header = parseAssignment(definition.rest) ?? { name: definition.rest, operator: '=', value: '' };
      if (header.value)
        expander.surroundings.reporter.warn("extraneous text after 'define' directive", expander.location);
      assignment = this.assignmentOf({ ...definition, ...header }, true);
      assignment.value = this.readDefineBody(source);
    }
    assignGlobal(assignment, expander);
    if (assignment.name === '.RECIPEPREFIX')
      this.recipePrefix = expander.globals.get(assignment.name)?.value[0] ?? '\t';
  }

  private readDefineBody({ lines, locate, conditionals }: Source): string {
    const body: string[] = [];
    let depth = 1;
    for (let raw = lines.next(); raw !== undefined; raw = lines.next()) {
      const line = joinContinued(raw, this.graph.posix);
      const [word, rest] = line[0] === this.recipePrefix ? ['', ''] : splitFirstWord(line);
      if (word === 'define') depth++;
      if (word === 'endef') {
        if (!conditionals.skipping && trim(withoutComment(rest)) !== '') {
          this.expander.surroundings.reporter.warn("extraneous text after 'endef' directive", locate(lines.number));
        }
        if (--depth === 0) return body.join('\n');
      }
      body.push(line);
    }
    throw new MakeError("missing 'endef', unterminated 'define'", this.expander.location);
  }

  private variableName(text: string, trimmed: boolean): string {
    const expanded = this.expander.expand(text);
    const name = trimmed ? trim(expanded) : expanded;
    if (name === '') throw new MakeError('empty variable name', this.expander.location);
    return name;
  }

  private assignmentOf(text: AssignmentText & Modifiers, trimmed = false): Assignment {
    const { operator, value, exported, isPrivate } = text;
    const name = this.variableName(text.name, trimmed);
    const origin = text.override ? 'override' : 'file';
    return { name, operator, value, origin, location: this.expander.location, exported, isPrivate };
  }

  private assignToTargets(targets: string, text: AssignmentText & Modifiers): void {
    const { graph, expander } = this;
    for (const name of expander.fileNames(targets)) {
      const pattern = parsePattern(name);
      if (pattern.suffix === undefined) {
        const table = variablesOf(graph.target(pattern.prefix));
        const context = { scope: { table, inherited: false, outer: undefined } };
        assignInTable(
          expander.within(context, () => this.assignmentOf(text)),
          table,
          expander,
        );
      } else {
        const assignment = this.assignmentOf(text);
        // It is carried out anew for each target that matches, but `:=` takes its value now.
        if (text.operator === ':=') assignment.value = expander.expand(text.value).split('$').join('$$');
        graph.addPatternVariable(pattern, assignment);
      }
    }
  }

  private startRule(head: RuleHead, source: Source): void {
    const { expander, graph } = this;
    const targets = expander.fileNames(head.targets);
    const { doubleColon, grouped, pattern, prerequisites } = head;
    const { location } = expander;
    source.rule = { targets, doubleColon, grouped, pattern, prerequisites, recipe: undefined, location };
    if (head.recipe !== undefined) this.addRecipeLine(source.rule, head.recipe);
    if (!graph.choosesDefaultGoal || expander.globals.get('.DEFAULT_GOAL')?.value) return;
    for (const name of targets) {
      if (name.includes('%')) break;
      if (name.startsWith('.') && !name.includes('/')) continue;
      expander.globals.set('.DEFAULT_GOAL', name, 'file');
      break;
    }
  }

  private addRecipeLine(rule: Rule, line: string): void {
    const text = recipeText(line, this.recipePrefix);
    (rule.recipe ??= []).push({ text, location: this.expander.location, parsed: undefined });
  }

  private endRule(source: Source): void {
    const { rule, dependencies } = source;
    source.rule = source.dependencies = undefined;
    if (dependencies && !addDependencies(dependencies)) addRule(asRule(dependencies), this.graph, this.expander);
    if (rule && rule.targets.length > 0) addRule(rule, this.graph, this.expander);
  }
}
