// Finds out what a Makefile needs from the statements themselves, before any is printed.
import { isPlain } from '../scan/file-names.ts';
import type { Part } from './bookkeeping.ts';
import type { Expression, Statement, Term } from './syntax.ts';

export interface Needs {
  /** Whether some file name needs quoting. */
  hasOddNames: boolean;
  /** The variables that are used or called. */
  variables: Set<string>;
  parts: Set<Part>;
}

/** Text with these is printed through variables such as `$(comma-sign)`. */
const SIGNS = /[#,()]|^\s|[\s\\]$|^\s*(?:define|endef)\b|\\\n/m;

export function needsOf(statements: Statement[], quotesNames: boolean): Needs {
  const needs: Needs = { hasOddNames: false, variables: new Set(), parts: new Set() };

  function visitTerm(term: Term): void {
    if (term.kind === 'by-names') return visit(quotesNames ? term.quoted : term.plain);
    if (term.kind === 'any-name' || (term.kind === 'path' && !isPlain(term.path))) needs.hasOddNames = true;
    if (term.kind === 'text' && SIGNS.test(term.text)) needs.variables.add('comma-sign');
    if (term.kind === 'variable' || term.kind === 'mention' || term.kind === 'call') needs.variables.add(term.name);
    if (term.kind === 'function' || term.kind === 'call') visit(term.operands);
  }

  function visit(expression: Expression | undefined): void {
    if (typeof expression !== 'object') return;
    if ('kind' in expression) visitTerm(expression);
    else for (const piece of expression) visit(piece);
  }

  function visitStatement(statement: Statement): void {
    switch (statement.kind) {
      case 'need':
        return void needs.parts.add(statement.part);
      case 'assignment':
      case 'line':
        return visit(statement.words);
      case 'list':
        return visit(statement.items);
      case 'definition':
        return visit(statement.body);
      case 'rule':
        return [
          statement.targets,
          statement.pattern,
          statement.prerequisites,
          statement.orderOnly,
          statement.recipe,
        ].forEach(visit);
      case 'conditional':
        if ('defined' in statement.condition) needs.variables.add(statement.condition.defined);
        else visit(statement.condition.equal);
        return statement.body.forEach(visitStatement);
    }
  }

  statements.forEach(visitStatement);
  return needs;
}
