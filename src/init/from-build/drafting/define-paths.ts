// A define that tells a test where its files are held an absolute path. It now leads there from the test's own folder.
import { posix } from 'node:path';
import { unique } from '../../collections.ts';
import { withBuiltFiles } from './command-text.ts';
import type { Context } from './context.ts';
import { isLibrary, type Target } from './model.ts';

export function aimDefinesFromTests(builtFiles: Map<string, string>, { project, locations }: Context): void {
  const tests = project.targets.filter(({ type }) => type === 'test');
  for (const target of project.targets.filter(({ fields }) => !fields.install)) {
    const defines = target.settings.filter(({ withPaths }) => withPaths !== undefined);
    if (defines.length === 0) continue;
    const running = isLibrary(target) ? tests : tests.filter((test) => runs(test, target));
    const [cwd, ...others] = unique(running.map(({ fields }) => (fields.cwd as string | undefined) ?? '.'));
    if (cwd === undefined || others.length > 0) continue;
    const fromCwd = (path: string) => posix.relative(`/${cwd}`, `/${path}`) || '.';
    const pathText = (path: string) => {
      const inTree = locations.inTree(path);
      return inTree === undefined ? locations.text(path) : fromCwd(inTree);
    };
    // To name a target is to wait for it, which a library can't do for its own users.
    const named = new Map([...builtFiles].filter(([, name]) => name !== target.name && !isLibrary(target)));
    const wayUp = cwd === '.' ? '' : `${fromCwd('.')}/`;
    for (const define of defines) {
      const text = withBuiltFiles(define.withPaths!, false, named, locations, pathText);
      define.value = text.replace(/(?<!\$)(?=\$\{target:)/g, wayUp);
    }
  }
}

function runs(test: Target, program: Target): boolean {
  return test === program || JSON.stringify(test.fields).includes(`\${target:${program.name}}`);
}
