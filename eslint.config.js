import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const GENERATOR = ['project', 'scan', 'plan', 'makefile', 'init', 'graph', 'watch', 'hints', 'commands'];

/** Data flows one way, so a stage may not import the stages listed for it. */
function forbidImports(folder, forbidden) {
  const patterns = [{ regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: 'See docs/architecture.md.' }];
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '**/*.generated.js', 'examples'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  forbidImports('diagnostics', [...GENERATOR, 'executor']),
  forbidImports('executor', GENERATOR),
  forbidImports('project', ['scan', 'plan', 'makefile', 'init', 'graph', 'commands', 'executor']),
  forbidImports('scan', ['plan', 'makefile', 'init', 'graph', 'commands', 'executor']),
  forbidImports('plan', ['makefile', 'init', 'graph', 'commands', 'executor']),
  forbidImports('makefile', ['init', 'graph', 'commands', 'executor']),
  forbidImports('graph', ['scan', 'plan', 'makefile', 'init', 'watch', 'commands', 'executor']),
  forbidImports('watch', ['plan', 'makefile', 'init', 'graph', 'commands', 'executor']),
  forbidImports('hints', ['makefile', 'graph', 'watch', 'commands', 'executor']),
  forbidImports('init', ['makefile', 'graph', 'commands', 'executor']),
);
