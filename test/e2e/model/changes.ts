// What can happen to a project between two builds. Each change takes random numbers, and says what it did.
import { editHeader, HEADER_FOLDERS, headerPath, namesVisibleTo } from './headers.ts';
import { SOURCE_FOLDERS, sourcePath, targetOf } from './project.ts';

export const pick = (list, number) => list[number % list.length];

/** Names are used again, so that a new file meets what an earlier one left in the build folder. */
function freeName(prefix, files) {
  for (let number = 0; ; number++) if (!files.some(({ name }) => name === prefix + number)) return prefix + number;
}

/** One or two of the headers that a file in this folder can include. */
function someHeaders(model, folder, number) {
  const names = namesVisibleTo(model, targetOf({ folder }));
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

const isTaken = (model, name, folder) => model.headers.some((each) => each.name === name && each.folder === folder);

/** Takes out every #include that the compiler could no longer follow, and the headers that only they could reach. */
function dropLostIncludes(model) {
  const shared = namesVisibleTo(model, '');
  model.headers = model.headers.filter(({ name }) => shared.includes(name));
  for (const file of [...model.sources, ...model.headers]) {
    const visible = namesVisibleTo(model, targetOf(file));
    file.headers = file.headers.filter((name) => visible.includes(name));
  }
}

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
    dropLostIncludes(model);
    return move(from, sourcePath(source));
  },
  'edit header'({ model }, a) {
    const header = pick(model.headers, a);
    if (!header) return;
    editHeader(header);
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
    dropLostIncludes(model);
    return headerPath(header);
  },
  'move header'({ model, move }, a, b) {
    const header = pick(model.headers, a);
    const folder = pick(HEADER_FOLDERS, b);
    if (!header || isTaken(model, header.name, folder)) return;
    const from = headerPath(header);
    header.folder = folder;
    return move(from, headerPath(header));
  },
  /** The new header may come before or after its namesake in the search, or lie beside one of its includers. */
  'hide header'({ model }, a, b) {
    const { name, headers } = pick(model.headers, a) ?? {};
    const includers = model.sources.filter((source) => source.headers.includes(name));
    const folders = [...HEADER_FOLDERS, ...includers.map(({ folder }) => folder)];
    const folder = pick(
      folders.filter((each) => !isTaken(model, name, each)),
      b,
    );
    if (!name || !folder) return;
    const header = { name, folder, value: 1000 + b, headers: [...headers] };
    model.headers.push(header);
    return headerPath(header);
  },
  'turn header into link'({ model }, a) {
    const header = pick(model.headers, a);
    if (!header || header.link) return;
    header.link = { id: model.links++, side: 0, values: [header.value + 2, header.value + 1] };
    return headerPath(header);
  },
  'point link elsewhere'({ model }, a) {
    const header = pick([...model.headers.filter(({ link }) => link), undefined], a);
    if (!header) return `board to boards/${(model.board ^= 1)}`;
    header.link.side ^= 1;
    return headerPath(header);
  },
  'edit generator': ({ model }, a) =>
    model.hasGenerator && (a % 3 ? `input ${++model.data}` : `script ${++model.script}`),
  'add or drop generator output': ({ model }) => model.hasGenerator && `extra.h: ${(model.yaml.extra ^= 1)}`,
  'edit external'({ model }, a) {
    const part = a % 3 ? 'header' : 'library';
    return model.hasExternal && `${part} ${++model.vendor[part]}`;
  },
  'edit project.yaml'({ model: { yaml, hasGenerator } }, a, b) {
    const keys = Object.keys(yaml).filter((key) => key !== 'extra' && (hasGenerator || key !== 'salt'));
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
