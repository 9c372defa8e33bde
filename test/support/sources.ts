// Tiny C and C++ sources.

/** A program that prints the value of an expression; `uses` are the functions that it calls. */
export function printing(expression, uses = [], format = '%d') {
  const declarations = uses.map((name) => `int ${name}(void);\n`).join('');
  return `#include <stdio.h>\n${declarations}int main(void) { printf("${format}\\n", ${expression}); return 0; }\n`;
}

export function returning(name, expression, uses = []) {
  return `${uses.map((used) => `int ${used}(void);\n`).join('')}int ${name}(void) { return ${expression}; }\n`;
}

/** A project.yaml with these lines under `targets`, after any top-level ones. */
export function project(targets, top = '') {
  return `name: demo\n${top}\ntargets:\n${targets.replace(/^(?=.)/gm, '  ')}\n`;
}
