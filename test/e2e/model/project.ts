// The model of a small project, and the files that it stands for.
// Every object holds one line that names all that went into it, and prints it when the program starts.
import { BALLAST_FILES, BALLAST_OPTION, BALLAST_TARGET } from '../../support/ballast.ts';
import { realTool, STOP_HERE } from './faulty-tools.ts';
import { HEADER_FOLDERS, headerFiles, piece } from './headers.ts';

export const SOURCE_FOLDERS = ['app', 'app/deep/er', 'core', 'core/part'];
export const MACROS = ['EVERYWHERE', 'OWN', 'PASSED_ON', 'LEVEL', 'FAST', 'NDEBUG', 'USER_CPP', 'USER_C'];
export const COPY = 'dist/app';
export const PREFIX = '../usr';

/** Files of the user's that lie where the build writes, and have nothing to do with it. */
export const BYSTANDERS = [
  'dist/notes',
  `${PREFIX}/bin/other`,
  `${PREFIX}/include/other.h`,
  `${PREFIX}/lib/libother.a`,
];

export function newModel({ library, extra, ...features }) {
  const source = (name, folder, headers) => ({ name, folder, extension: 'c', value: 0, headers, isFixed: true });
  const made = [...(features.hasGenerator ? ['extra'] : []), ...(features.hasExternal ? ['vendor'] : [])];
  return {
    ...features,
    yaml: { library, everywhere: 0, core: 0, app: 0, passedOn: 0, linkFolder: 0, salt: 0, extra, fast: 0, spare: 0 },
    sources: [
      source('main', 'app', made),
      source('core', 'core', ['board']),
      ...(features.hasEach ? [source('first', 'tools', [])] : []),
    ],
    headers: [],
    links: 0,
    board: 0,
    data: 0,
    script: 0,
    vendor: { header: 0, library: 0 },
    isCopysPlaceTaken: false,
    config: 'debug',
    variables: {},
    variablesFrom: 'arguments',
    /** What the Makefile was made from. Without gen-make, it follows only the sources of ordinary targets. */
    known: undefined,
  };
}

export const sourcePath = ({ folder, name, extension }) => `${folder}/${name}.${extension}`;
export const targetOf = ({ folder }) => folder.split('/')[0];
export const sourcesOf = (model, target) => builtSources(model).filter((source) => targetOf(source) === target);

export function noteRegeneration(model) {
  model.known = { yaml: { ...model.yaml }, paths: model.sources.map(sourcePath) };
}

export function isOutOfDate(model) {
  const text = (yaml, paths) => JSON.stringify([yamlOf({ ...model, yaml }), paths.toSorted()]);
  return text(model.known.yaml, model.known.paths) !== text(model.yaml, model.sources.map(sourcePath));
}

export function builtSources({ sources, known }) {
  return sources.filter((source) => targetOf(source) !== 'tools' || known.paths.includes(sourcePath(source)));
}

/** From each path to its text, or to `{linkTo}`. */
export function filesOf(model) {
  const files = { 'project.yaml': yamlOf(model), ...headerFiles(model), ...(model.isLarge && BALLAST_FILES) };
  for (const folder of HEADER_FOLDERS) files[`${folder}/README`] = '';
  for (const path of BYSTANDERS) files[path] = 'mine\n';
  if (model.isCopysPlaceTaken) files[COPY] = 'mine\n';
  for (const source of model.sources) files[sourcePath(source)] = sourceText(model, source);
  if (model.yaml.spare || model.known?.yaml.spare) files['spare.c'] = 'int spare;\n';
  if (model.hasGenerator) Object.assign(files, { 'data.txt': `${model.data}\n`, 'table.sh': generator(model) });
  if (model.hasExternal) {
    files['vendor/build.sh'] = EXTERNAL_BUILD;
    files['vendor/header.txt'] = piece(`vendor=${model.vendor.header}`);
    files['vendor/library.txt'] = `${reporter(`"<<library=${model.vendor.library}>>"`)}void vendor(void) {}\n`;
    files['vendor/made/README'] = '';
  }
  if (model.variablesFrom === 'local.mk') {
    const lines = Object.entries(model.variables).map(([name, value]) => `${name} = ${value}\n`);
    files['local.mk'] = lines.join('');
  }
  return files;
}

function yamlOf({ yaml, hasEach, hasGenerator, hasExternal, hasCopy, installs, isLarge }) {
  const table = `  table:
    type: generate
    inputs: data.txt
    outputs: [table.h, table.c${yaml.extra ? ', extra.h' : ''}]
    command: sh table.sh \${in} \${out_dir} ${yaml.salt} ${yaml.extra}
`;
  const vendor = `  vendor:
    type: external
    command: sh vendor/build.sh
    outputs: vendor/made/libvendor.a
    includes: vendor/made
`;
  return `name: model
includes: [include, include/more, board]
system_includes: system
defines: EVERYWHERE=${yaml.everywhere}
options:
  FAST: {default: ${yaml.fast % 2 === 1}, help: Number ${yaml.fast}}
  LEVEL: {default: low, choices: [low, high], help: A level}
${isLarge ? BALLAST_OPTION : ''}\
targets:
${isLarge ? BALLAST_TARGET : ''}\
  core:
    type: ${yaml.library}
    sources: core
    defines: [OWN=${yaml.core}, "LEVEL=\${LEVEL}"]
    public: {includes: include, defines: PASSED_ON=${yaml.passedOn}}
${installs && yaml.library !== 'objects' ? '    install: true\n' : ''}\
  app:
    type: executable
    sources: app
    uses: [core${hasGenerator ? ', table' : ''}${hasExternal ? ', vendor' : ''}]
    defines: OWN=${yaml.app}
    ldflags: -Lfolder${yaml.linkFolder}
    when:
      FAST: {defines: FAST=1}
${installs ? '    install: true\n' : ''}\
${hasCopy ? '    copy_to: dist\n' : ''}\
${hasGenerator ? table : ''}\
${hasExternal ? vendor : ''}\
${hasEach ? '  tools: {type: executable, each: file, sources: tools, uses: core}\n' : ''}\
${yaml.spare ? `  spare: {type: static, sources: spare.c, defines: SPARE=${yaml.spare}}\n` : ''}`;
}

const reporter = (text) => `#ifdef __cplusplus
extern "C"
#endif
int puts(const char *);
__attribute__((constructor)) static void report(void) { puts(${text}); }
`;

const generator = ({ script }) => `read -r data < "$1"
value=$data.${script}.$3
echo "\\" table=$value\\"" > "$2/table.h"
test "$4" = 0 || echo '" extra=made"' > "$2/extra.h"
cat > "$2/table.c" <<END
${reporter('"<<table=$value>>"')}END
test "$STOP_AT" = generator || exit 0
written="$2/table.h $2/table.c"
${STOP_HERE}`;

/** Like any good build, it writes only what would differ, and can be killed at any point. */
const EXTERNAL_BUILD = `set -e
cd vendor/made
cmp -s ../header.txt vendor.h || cp ../header.txt vendor.h
cmp -s ../library.txt built.txt && exit
rm -f built.txt libvendor.a
'${realTool('cc')}' -x c -c ../library.txt -o library.o
'${realTool('ar')}' rcs libvendor.a library.o
cp ../library.txt built.txt
`;

function sourceText({ hasExternal }, source) {
  const { name, value, headers, isBroken } = source;
  const calls = name === 'main' && hasExternal ? 'core(), vendor()' : 'core()';
  const main = `void core(void), vendor(void);\nint main(void) { ${calls}; return 0; }\n`;
  const isMain = name === 'main' || targetOf(source) === 'tools';
  const includes = headers.map((header) => `#include "${header}.h"\n`).join('');
  return `${isBroken ? '#error broken' : ''}
#define QUOTE(x) " " #x
#define SHOW(x) QUOTE(x)
static const char line[] = "<<${name}=${value}"
${includes}${MACROS.map((macro) => `SHOW(${macro})`).join(' ')} ">>";
${reporter('line')}
${isMain ? main : name === 'core' ? 'void core(void) {}\n' : ''}`;
}
