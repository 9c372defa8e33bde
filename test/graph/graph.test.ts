import { expect, test } from 'vitest';
import { sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

const FILES = {
  'project.yaml': `name: my "shop"
subprojects: vendor
options: {MODE: a}
targets:
  app:
    type: executable
    sources: app
    uses: core
    when:
      linux or macos:
        when:
          MODE != 'x"\\N&lt;': {uses: zip}
  unit: {type: test, each: file, sources: tests, uses: core, if: not windows}
  core: {type: shared, sources: core, uses: table, public: {uses: end}}
  table: {type: generate, command: "\${target:tool} > \${out}", outputs: t.c}
  tool: {type: executable, sources: tool}
  end: {type: interface}
`,
  'vendor/project.yaml': 'name: vendor\ntargets:\n  zip: {type: static, sources: .}',
};
const WHEN = `when (linux or macos) and MODE != 'x"\\N&lt;'`;

const graph = async (files, ...args) => (await sandbox(files).genMake('graph', ...args)).stdout;

test('the tree shows each subtree once, with conditions', async () => {
  expect(await graph(FILES)).toBe(`app (executable)
├── core (shared)
│   ├── table (generate)
│   │   └── tool (executable) [built file]
│   └── end (interface) [public]
└── vendor/zip (static) [${WHEN}]
unit (test, each file, if not windows)
└── core (shared) [see above]
`);
});

test('a cycle with no root, and a chain too long to indent, are drawn whole', async () => {
  const ring = Array.from({ length: 50 }, (_, at) => `  t${at}: {type: static, sources: s, uses: t${(at + 1) % 50}}\n`);
  const tree = await graph({ 'project.yaml': `name: p\ntargets:\n${ring.join('')}` });
  expect(new Set(tree.match(/t\d+/g)).size).toBe(50);
  expect(tree.match(/^t\d+/gm)).toEqual(['t0', 't20', 't40']);
});

test('naming targets narrows the graph, and a mistyped one gets a suggestion', async () => {
  expect(JSON.parse(await graph(FILES, '--format=json', 'table', 'zip'))).toEqual({
    name: 'my "shop"',
    targets: [
      {
        id: 'table',
        project: 'my "shop"',
        type: 'generate',
        dependencies: [{ target: 'tool', kind: 'file', public: false }],
      },
      { id: 'tool', project: 'my "shop"', type: 'executable', dependencies: [] },
      { id: 'vendor/zip', project: 'vendor', type: 'static', dependencies: [] },
    ],
  });
  expect(await sandbox(FILES).tryGenMake('graph', 'cor')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("'core'?"),
  });
});

test('Graphviz draws the dot, with text as it was typed', async (context) => {
  needs(context, 'dot');
  const result = await sandbox().run('dot', ['-Tjson'], { input: await graph(FILES, '--format', 'dot') });
  const { objects, edges } = JSON.parse(result.stdout);
  const labels = (item) => (item._ldraw_ ?? []).flatMap(({ text }) => text ?? []);
  expect(result.stderr).toBe('');
  expect(objects.map(labels)).toEqual(expect.arrayContaining([['vendor'], ['vendor/zip', 'static']]));
  expect(edges.map((edge) => [objects[edge.tail].name, objects[edge.head].name, ...labels(edge)]).sort()).toEqual([
    ['app', 'core'],
    ['app', 'vendor/zip', WHEN],
    ['core', 'end', 'public'],
    ['core', 'table'],
    ['table', 'tool', 'built file'],
    ['unit', 'core'],
  ]);
});

test('mermaid gets no name as an id, and no markup from a label', async () => {
  const lines = (await graph(FILES, '--format', 'mermaid')).split('\n').map((line) => line.trim());
  expect(lines).toContain('t5["end<br>interface"]');
  expect(lines).toContain('t0 -.->|"when #40;linux or macos#41; and MODE != #39;x#34;#92;N#38;lt#59;#39;"| t6');
  expect(lines.filter((line) => line.includes('->'))).toHaveLength(6);
});

test('a faulty project gives its errors and no graph', async () => {
  const result = await sandbox({ 'project.yaml': 'name: p\ntarget: {}' }).tryGenMake('graph');
  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining("did you mean 'targets'?") });
});
