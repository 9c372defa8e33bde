// Which steps a build may run: those whose inputs have changed since they last finished in this configuration.
import { macrosOf } from './expected.ts';
import { headersRead } from './headers.ts';
import { builtSources, sourcePath, sourcesOf, targetOf } from './project.ts';

export const compileStep = (source) => `${source.extension === 'c' ? 'CC' : 'CXX'} ${sourcePath(source)}`;

/** Every step, after those it needs: the line it prints, what it reads, and the files it writes. */
function graphOf(model, version) {
  const { variables, config, known, hasGenerator, hasExternal } = model;
  const { library, salt, extra, linkFolder, spare } = known.yaml;
  const out = `build/${config}`;
  const graph = [];
  const add = (line, inputs, after, writes) => (graph.push({ line, inputs, after, writes }), line);
  const objectFiles = (path) => [`/${path}.o`, `/${path}.d`];
  const userFlags = [variables.CPPFLAGS, variables.CFLAGS];
  const output = (verb, file, inputs, after) => add(`${verb} ${out}/${file}`, [inputs, after], after, [`/${file}`]);
  const link = (file, inputs, after) => output('LINK', file, [variables.LDFLAGS, variables.CFLAGS, inputs], after);
  // A Makefile that still lists a deleted C++ source goes on linking by the C++ driver, until it is written again.
  const present = model.sources.map(sourcePath);
  const lostCxx = (folder) =>
    known.paths.some((path) => path.startsWith(`${folder}/`) && path.endsWith('.cpp') && !present.includes(path));

  const generated = [];
  if (hasGenerator) {
    const inputs = [version('data.txt'), version('table.sh'), salt, extra];
    add('GEN table', inputs, [], ['/table.h', '/table.c', '/extra.h']);
    const macros = macrosOf(model, { folder: 'app', extension: 'c' });
    generated.push(add(`CC ${out}/gen/table/table.c`, macros, ['GEN table'], objectFiles('table.c')));
  }
  for (const source of builtSources(model)) {
    const headers = headersRead(model, source);
    const read = [sourcePath(source), ...headers.flatMap(({ paths }) => paths)].map(version);
    // A header that comes or goes under the name of one in use is a cause, whether or not it is found first.
    const namesakes = headers.map((header) => header.namesakes);
    const isPositionIndependent = targetOf(source) === 'core' && library === 'shared';
    const after = headers.flatMap(({ madeBy }) => madeBy ?? []);
    const inputs = [read, namesakes, after, macrosOf(model, source), isPositionIndependent];
    add(compileStep(source), inputs, after, objectFiles(sourcePath(source)));
  }
  let core = sourcesOf(model, 'core').map(compileStep).sort();
  if (library === 'static') core = [output('AR', 'lib/libcore.a', [], core)];
  if (library === 'shared')
    core = [link(`lib/libcore.${process.platform === 'darwin' ? 'dylib' : 'so'}`, [lostCxx('core')], core)];
  const external = hasExternal && version('vendor/library.txt');
  link(
    'bin/app',
    [linkFolder, external, lostCxx('core'), lostCxx('app')],
    [...sourcesOf(model, 'app').map(compileStep).sort(), ...generated, ...core],
  );
  const tools = sourcesOf(model, 'tools');
  for (const tool of tools) link(`bin/${tool.name}`, [lostCxx('core')], [compileStep(tool), ...core]);
  if (model.isLarge) add('CC ballast/first.c', [known.yaml.everywhere, userFlags], [], objectFiles('first.c'));
  if (spare) {
    const inputs = [version('spare.c'), spare, known.yaml.everywhere, userFlags];
    output('AR', 'lib/libspare.a', [], [add('CC spare.c', inputs, [], objectFiles('spare.c'))]);
  }
  return graph;
}

export class Ledger {
  graph = [];
  due = new Set();

  /** Call before each build. */
  update(model, version) {
    const before = new Map(this.graph.map(({ line, inputs }) => [line, JSON.stringify(inputs)]));
    this.graph = graphOf(model, version);
    for (const { line, inputs, after } of this.graph) {
      if (before.get(line) !== JSON.stringify(inputs) || after.some((step) => this.due.has(step))) this.due.add(line);
    }
  }

  /** A file that no step is known to write is the Makefile's own note, and losing it may cost any step. */
  noteDeleted(file) {
    const writers = this.graph.filter(({ writes }) => writes.some((ending) => file.endsWith(ending)));
    for (const { line } of writers.length > 0 ? writers : this.graph) this.due.add(line);
  }

  noteAllDeleted() {
    this.graph = [];
  }
}
