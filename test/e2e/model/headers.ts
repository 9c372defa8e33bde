// The model's headers, and which of them the compiler finds. A header is a piece of a string, which names it.
import { posix } from 'node:path';

/** In the order in which the compiler searches them. */
export const HEADER_FOLDERS = ['include', 'include/more', 'system'];

export const headerPath = ({ folder, name }) => `${folder}/${name}.h`;
export const piece = (word) => `" ${word}"\n`;
export const tableWord = ({ data, script, known }) => `table=${data}.${script}.${known.yaml.salt}`;

/** A header that is a link has two files to point at, one for each of its `link.values`. */
const linkTarget = ({ link }, side = link.side) => `store/${link.id}-${side}.txt`;
const valueOf = ({ link, value }) => (link ? link.values[link.side] : value);

/** The file that an editor writes when it saves this header. */
export const savedPath = (header) => (header.link ? linkTarget(header) : headerPath(header));

export function editHeader(header) {
  if (header.link) header.link.values[header.link.side] += 2;
  else header.value += 2;
}

export function headerFiles({ headers, board }) {
  const files = { board: { linkTo: `boards/${board}` }, 'system/extra.h': piece('extra=written') };
  for (const side of [0, 1]) files[`boards/${side}/board.h`] = piece(`board=${side}`);
  for (const header of headers) {
    const includes = header.headers.map((name) => `#include <${name}.h>\n`).join('');
    const textFor = (value) => piece(`${header.name}=${value}`) + includes;
    files[headerPath(header)] = header.link
      ? { linkTo: posix.relative(header.folder, linkTarget(header)) }
      : textFor(header.value);
    header.link?.values.forEach((value, side) => (files[linkTarget(header, side)] = textFor(value)));
  }
  return files;
}

/** Headers that come with the project's shape: what each says, which files decide that, and what step writes it. */
const FIXED_HEADERS = {
  board: ({ board }) => ({ word: `board=${board}`, paths: ['board'] }),
  table: (model) => ({ word: tableWord(model), paths: [], madeBy: 'GEN table' }),
  extra: ({ known }) =>
    known.yaml.extra ? { word: 'extra=made', paths: [], madeBy: 'GEN table' } : { word: 'extra=written', paths: [] },
  vendor: ({ vendor }) => ({ word: `vendor=${vendor.header}`, paths: ['vendor/header.txt'] }),
};

/** The names that a file of this target can include. */
export function namesVisibleTo(model, target) {
  const shared = model.headers.filter(({ folder }) => HEADER_FOLDERS.includes(folder)).map(({ name }) => name);
  const generated = model.hasGenerator && target === 'app' ? ['table', 'extra'] : [];
  const external = model.hasExternal && target === 'app' ? ['vendor'] : [];
  return [...new Set(shared), 'board', ...generated, ...external];
}

/** What a source reads, in order and with repeats. Only a source's own lines search its folder first. */
export function headersRead(model, source) {
  const read = (names, folders) =>
    names.flatMap((name) => {
      if (name in FIXED_HEADERS) return [FIXED_HEADERS[name](model)];
      const namesakes = model.headers.filter((each) => each.name === name);
      const header = folders.flatMap((folder) => namesakes.filter((each) => each.folder === folder))[0];
      const found = {
        header,
        word: `${name}=${valueOf(header)}`,
        paths: [headerPath(header), savedPath(header)],
        namesakes: namesakes.map(headerPath).sort(),
      };
      return [found, ...read(header.headers, HEADER_FOLDERS)];
    });
  return read(source.headers, [source.folder, ...HEADER_FOLDERS]);
}
