// What can happen to a project between two builds. Each change takes random numbers, and says what it did.
import { HEADER_FOLDERS, SOURCE_FOLDERS, headerPath, sourcePath, targetOf } from './project.ts';

export const pick = (list, number) => list[number % list.length];

/** Names are used again, so that a new file meets what an earlier one left in the build folder. */
function freeName(prefix, files) {
  for (let number = 0; ; number++) if (!files.some(({ name }) => name === prefix + number)) return prefix + number;
}

/** Up to two of the headers; only the program's own sources can see the generated one. */
function someHeaders(model, folder, number) {
  const names = model.headers.map(({ name }) => name);
  if (model.hasGenerator && targetOf({ folder }) === 'app') names.push('table');
  if (names.length === 0) return [];
  return [...new Set([pick(names, number), pick(names, number >> 3)])].slice(0, 1 + (number % 2));
}

function addSource(model, folder, extension, number) {
  const headers = someHeaders(model, folder, number);
  const source = { name: freeName('s', model.sources), folder, extension, value: number, headers };
  model.sources.push(source);
  return sourcePath(source);
}

const looseSource = (model, number) =>
  pick(
    model.sources.filter(({ isFixed }) => !isFixed),
    number,
  );

function setVariable(model, name, value) {
  if (model.variables[name] === value) delete model.variables[name];
  else model.variables[name] = value;
  return `${name}=${model.variables[name] ?? ''}`;
}

/** A change that has nothing to act on returns nothing. */
export const CHANGES = {
  'edit source'({ model }, a, b) {
    const source = pick(model.sources, a);
    source.value++;
    source.headers = someHeaders(model, source.folder, b);
    return sourcePath(source);
  },
  'add source': ({ model }, a, b) => addSource(model, pick(SOURCE_FOLDERS, a), b % 9 === 8 ? 'cpp' : 'c', b),
  'add program': ({ model }, a, b) => model.hasEach && addSource(model, 'tools', 'c', b),
  'delete source'({ model }, a) {
    const source = looseSource(model, a);
    model.sources = model.sources.filter((each) => each !== source);
    return source && sourcePath(source);
  },
  'move source'({ model, move }, a, b) {
    const source = looseSource(model, a);
    if (!source || targetOf(source) === 'tools') return;
    const from = sourcePath(source);
    source.folder = pick(SOURCE_FOLDERS, b);
    if (targetOf(source) !== 'app') source.headers = source.headers.filter((name) => name !== 'table');
    return move(from, sourcePath(source));
  },
  'edit header'({ model }, a) {
    const header = pick(model.headers, a);
    if (!header) return;
    header.value++;
    return headerPath(header);
  },
  'add header'({ model }, a, b) {
    const headers = someHeaders(model, '', b).slice(0, 1);
    const header = { name: freeName('h', model.headers), folder: pick(HEADER_FOLDERS, a), value: b, headers };
    model.headers.push(header);
    pick(model.sources, b).headers.push(header.name);
    return headerPath(header);
  },
  'delete header'({ model }, a) {
    const header = pick(model.headers, a);
    if (!header) return;
    model.headers = model.headers.filter((each) => each !== header);
    for (const file of [...model.sources, ...model.headers])
      file.headers = file.headers.filter((name) => name !== header.name);
    return headerPath(header);
  },
  'move header'({ model, move }, a, b) {
    const header = pick(model.headers, a);
    if (!header) return;
    const from = headerPath(header);
    header.folder = pick(HEADER_FOLDERS, b);
    return move(from, headerPath(header));
  },
  'edit generator input': ({ model }) => model.hasGenerator && String(++model.data),
  'edit project.yaml'({ model: { yaml, hasGenerator } }, a, b) {
    const keys = Object.keys(yaml).filter((key) => hasGenerator || key !== 'salt');
    const key = pick(keys, a);
    yaml[key] = key === 'library' ? pick(['static', 'shared', 'objects'], b) : (yaml[key] + 1 + (b % 2)) % 3;
    return `${key}: ${yaml[key]}`;
  },
  'set flags'({ model }, a, b) {
    const [name, flag] = pick(Object.entries({ CPPFLAGS: '-DUSER_CPP=', CFLAGS: '-DUSER_C=', LDFLAGS: '-Lfolder' }), a);
    return setVariable(model, name, flag + (b % 2));
  },
  'set option': ({ model }, a, b) =>
    a % 2 ? setVariable(model, 'FAST', String(b % 2)) : setVariable(model, 'LEVEL', pick(['high', 'low'], b)),
  'take variables from': ({ model }, a) => (model.variablesFrom = pick(['arguments', 'environment', 'local.mk'], a)),
  'switch to': ({ model }) => (model.config = model.config === 'debug' ? 'release' : 'debug'),
  'delete output': ({ deleteOutput }, a) => deleteOutput(a),
};
