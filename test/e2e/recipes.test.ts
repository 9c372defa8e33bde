// The recipes that rest on other people's packages, taken from the manual and run with those packages.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { configured, REPOSITORY, sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

/** The first block under the heading that has these words. */
function recipe(words) {
  const sections = fs.readFileSync(join(REPOSITORY, 'docs/recipes.md'), 'utf8').split(/^## /m);
  const section = sections.find((text) => text.split('\n')[0].includes(words));
  return /^```ya?ml\n([^]*?)^```/m.exec(section)[1];
}

test('googletest', async (context) => {
  needs(context, '/usr/include/gtest/gtest.h');
  const demo = await configured({
    'project.yaml': recipe('googletest'),
    'src/sum.hpp': 'int sum(int, int);\n',
    'src/sum.cpp': 'int sum(int a, int b) { return a + b; }\n',
    'tests/sum.cpp': `#include <gtest/gtest.h>
#include "sum.hpp"
TEST(Sum, Adds) { EXPECT_EQ(sum(1, 2), 3); }
TEST(Wrong, Fails) { EXPECT_EQ(sum(1, 2), 4); }
`,
  });
  expect((await demo.tryMake('-j2', 'test')).stdout).toMatch(/^FAIL unit[^]*FAILED {2}\] Wrong\.Fails/m);
  expect((await demo.make('test', 'ARGS=--gtest_filter=Sum.*')).stdout).toBe('PASS unit\n1 passed, 0 failed\n');
});

test('SDL finds the assets from any working folder', async (context) => {
  needs(context, '/usr/include/SDL2/SDL.h');
  const demo = await configured({
    'project.yaml': recipe('SDL'),
    'assets/level.txt': 'first',
    'src/main.c': `#include <SDL.h>
#include <stdio.h>
int main(int count, char **arguments) {
  char path[4096];
  SDL_snprintf(path, sizeof path, "%sassets/level.txt", SDL_GetBasePath());
  return fputs(SDL_LoadFile(path, NULL), stdout) < 0;
}
`,
  });
  const play = () => demo.run(demo.path('build/debug/bin/game'), [], { cwd: 'src' });
  await demo.make();
  expect((await play()).stdout).toBe('first');
  demo.write({ 'assets/level.txt': 'second' });
  await demo.make();
  expect((await play()).stdout).toBe('second');
});

test('the CI job, on a starter, without gen-make', async (context) => {
  needs(context, 'gcc', 'clang');
  const demo = sandbox();
  await demo.genMake('init');
  await demo.genMake('configure');
  const { strategy, steps } = parse(recipe('in CI')).jobs.test;
  for (const [at, cc] of strategy.matrix.cc.entries()) {
    const matrix = { cc, config: strategy.matrix.config[at] };
    const command = steps.find((step) => step.run).run.replace(/\$\{\{ matrix\.(\w+) \}\}/g, (_, key) => matrix[key]);
    await demo.run('sh', ['-ec', command]);
    expect(demo.read(steps.at(-1).with.path)).toContain('tests="1" failures="0"');
    expect(demo.exists(`build/${matrix.config}/bin/project`)).toBe(true);
    demo.remove(steps.at(-1).with.path);
  }
});
