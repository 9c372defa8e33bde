// The model of a small project: its files, and what each of its outputs must say.
// Every object holds one line that names all that went into it, and prints it when the program starts.
import { STOP_HERE } from './faulty-tools.ts';

export const HEADER_FOLDERS = ['include', 'include/more', 'system'];
export const SOURCE_FOLDERS = ['app', 'app/deep/er', 'core', 'core/part'];
const MACROS = ['EVERYWHERE', 'OWN', 'PASSED_ON', 'LEVEL', 'FAST', 'NDEBUG', 'USER_CPP', 'USER_C'];

export function newModel({ library, hasEach, hasGenerator }) {
  const source = (name, folder) => ({ name, folder, extension: 'c', value: 0, headers: [], isFixed: true });
  return {
    hasEach,
    hasGenerator,
    yaml: { library, everywhere: 0, core: 0, app: 0, passedOn: 0, linkFolder: 0, salt: 0, fast: 0, spare: 0 },
    sources: [source('main', 'app'), source('core', 'core'), ...(hasEach ? [source('first', 'tools')] : [])],
    headers: [],
    data: 0,
    config: 'debug',
    variables: {},
    variablesFrom: 'arguments',
    /** What the Makefile was made from. Without gen-make, it follows only the sources of ordinary targets. */
    known: undefined,
  };
}

export const sourcePath = ({ folder, name, extension }) => `${folder}/${name}.${extension}`;
export const headerPath = ({ folder, name }) => `${folder}/${name}.h`;
export const targetOf = ({ folder }) => folder.split('/')[0];
export const sourcesOf = (model, target) => builtSources(model).filter((source) => targetOf(source) === target);

export function noteRegeneration(model) {
  model.known = { yaml: { ...model.yaml }, paths: model.sources.map(sourcePath) };
}

export function isOutOfDate({ known, yaml, sources }) {
  const text = (settings, paths) => JSON.stringify([settings, paths.toSorted()]);
  return text(known.yaml, known.paths) !== text(yaml, sources.map(sourcePath));
}

export function builtSources({ sources, known }) {
  return sources.filter((source) => targetOf(source) !== 'tools' || known.paths.includes(sourcePath(source)));
}

export function filesOf(model) {
  const files = { 'project.yaml': yamlOf(model) };
  for (const folder of HEADER_FOLDERS) files[`${folder}/README`] = '';
  for (const source of model.sources) files[sourcePath(source)] = sourceText(source);
  for (const header of model.headers) files[headerPath(header)] = headerText(header);
  if (model.yaml.spare || model.known?.yaml.spare) files['spare.c'] = 'int spare;\n';
  if (model.hasGenerator) Object.assign(files, { 'data.txt': `${model.data}\n`, 'table.sh': GENERATOR });
  if (model.variablesFrom === 'local.mk') {
    const lines = Object.entries(model.variables).map(([name, value]) => `${name} = ${value}\n`);
    files['local.mk'] = lines.join('');
  }
  return files;
}

function yamlOf({ yaml, hasEach, hasGenerator }) {
  const table = `  table:
    type: generate
    inputs: data.txt
    outputs: [table.h, table.c]
    command: sh table.sh \${in} \${out_dir} ${yaml.salt}
`;
  return `name: model
includes: [include, include/more]
system_includes: system
defines: EVERYWHERE=${yaml.everywhere}
options:
  FAST: {default: ${yaml.fast % 2 === 1}, help: Number ${yaml.fast}}
  LEVEL: {default: low, choices: [low, high], help: A level}
targets:
  core:
    type: ${yaml.library}
    sources: core
    defines: [OWN=${yaml.core}, "LEVEL=\${LEVEL}"]
    public: {defines: PASSED_ON=${yaml.passedOn}}
  app:
    type: executable
    sources: app
    uses: [core${hasGenerator ? ', table' : ''}]
    defines: OWN=${yaml.app}
    ldflags: -Lfolder${yaml.linkFolder}
    when:
      FAST: {defines: FAST=1}
${hasGenerator ? table : ''}\
${hasEach ? '  tools: {type: executable, each: file, sources: tools, uses: core}\n' : ''}\
${yaml.spare ? `  spare: {type: static, sources: spare.c, defines: SPARE=${yaml.spare}}\n` : ''}`;
}

const reporter = (text) => `#ifdef __cplusplus
extern "C"
#endif
int puts(const char *);
__attribute__((constructor)) static void report(void) { puts(${text}); }
`;

const GENERATOR = `value=$(cat "$1").$3
echo "#define TABLE \\" table=$value\\"" > "$2/table.h"
cat > "$2/table.c" <<END
${reporter('"<<table=$value>>"')}END
test "$STOP_AT" = generator || exit 0
written="$2/table.h $2/table.c"
${STOP_HERE}`;

const includeLines = (names) => names.map((name) => `#include "${name}.h"\n`).join('');
const textMacros = (names) => names.map((name) => ` ${name.toUpperCase()}`).join('');

function headerText({ name, value, headers }) {
  return `${includeLines(headers)}#define ${name.toUpperCase()} " ${name}=${value}"${textMacros(headers)}\n`;
}

function sourceText(source) {
  const { name, value, headers, isBroken } = source;
  const main = 'void core(void);\nint main(void) { core(); return 0; }\n';
  const isMain = name === 'main' || targetOf(source) === 'tools';
  return `${includeLines(headers)}${isBroken ? '#error broken' : ''}
#define QUOTE(x) " " #x
#define SHOW(x) QUOTE(x)
${reporter(`"<<${name}=${value}"${textMacros(headers)} ${MACROS.map((macro) => `SHOW(${macro})`).join(' ')} ">>"`)}
${isMain ? main : name === 'core' ? 'void core(void) {}\n' : ''}`;
}

/** The headers that a source or header reads, in order, with repeats. The generated one is just `{name}`. */
export function headersRead(model, { headers }) {
  return headers.flatMap((name) => {
    const header = model.headers.find((each) => each.name === name);
    return header ? [header, ...headersRead(model, header)] : [{ name }];
  });
}

export function macrosOf({ known: { yaml }, variables, config }, source) {
  const target = targetOf(source);
  const isFast = Number(variables.FAST ?? yaml.fast % 2) === 1;
  return {
    EVERYWHERE: yaml.everywhere,
    OWN: yaml[target],
    PASSED_ON: yaml.passedOn,
    LEVEL: target === 'core' ? (variables.LEVEL ?? 'low') : undefined,
    FAST: target === 'app' && isFast ? 1 : undefined,
    NDEBUG: config === 'release' ? 1 : undefined,
    USER_CPP: variables.CPPFLAGS?.split('=')[1],
    USER_C: source.extension === 'c' ? variables.CFLAGS?.split('=')[1] : undefined,
  };
}

const tableLine = (model) => `table=${model.data}.${model.known.yaml.salt}`;

function lineOf(model, source) {
  const macros = macrosOf(model, source);
  const values = [source, ...headersRead(model, source)].map(({ name, value }) =>
    name === 'table' ? tableLine(model) : `${name}=${value}`,
  );
  return `<<${[...values, ...MACROS.map((macro) => macros[macro] ?? macro)].join(' ')}>>`;
}

/** From each output's path in the build folder to its sorted lines: those it prints, or for an archive, holds. */
export function expectedLines(model) {
  const lines = (sources) => sources.map((source) => lineOf(model, source));
  const isStatic = model.known.yaml.library === 'static';
  const core = sourcesOf(model, 'core');
  const linked = lines(isStatic ? core.filter(({ isFixed }) => isFixed) : core);
  const generated = model.hasGenerator ? [`<<${tableLine(model)}>>`] : [];
  const outputs = { 'bin/app': [...lines(sourcesOf(model, 'app')), ...generated, ...linked].sort() };
  for (const tool of sourcesOf(model, 'tools')) outputs[`bin/${tool.name}`] = [...lines([tool]), ...linked].sort();
  if (isStatic) outputs['lib/libcore.a'] = lines(core).sort();
  return outputs;
}
