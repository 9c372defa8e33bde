// Fills the tables of docs/project-yaml.md from the schema. Run it with `npm run docs`.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { stringify } from 'yaml';

export const PAGE = fileURLToPath(new URL('../docs/project-yaml.md', import.meta.url));

const schema = JSON.parse(readFileSync(new URL('../schemas/project.schema.json', import.meta.url), 'utf8'));
const { definitions } = schema;
const { install } = definitions;
const { type } = definitions.target.properties;
const SETTINGS = Object.keys(definitions.file_block.properties).filter((key) => key !== 'when');

const code = (text) => `\`${text}\``;
const followed = (property) => (property.$ref ? definitions[property.$ref.split('/').at(-1)] : property);

function table(head, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

function example(value) {
  const options = { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 };
  return code(stringify(value, options).trim());
}

function typesOf({ 'x-types': types = type.enum }) {
  const others = type.enum.filter((name) => !types.includes(name));
  if (others.length === 0) return 'all';
  return others.length < types.length ? `all but ${others.join(', ')}` : types.join(', ');
}

function keyTable(owner, { settings = false, types = false } = {}) {
  const isCheck = owner === definitions.check;
  const keys = Object.keys(owner.properties).filter(
    (key) => SETTINGS.includes(key) === settings || isCheck || owner === install,
  );
  const rows = keys.map((key) => {
    const property = followed(owner.properties[key]);
    const meaning = [
      ...(owner.required?.includes(key) ? ['**Required.**'] : []),
      property.description,
      ...(property.default ? [`The default is ${code(property.default)}.`] : []),
    ];
    const examples = property.examples.map(example).join('<br>');
    return [code(key), meaning.join(' '), examples, ...(types ? [typesOf(property)] : [])];
  });
  return table(['key', 'meaning', 'examples', ...(types ? ['types'] : [])], rows);
}

const TABLES = {
  project: keyTable(schema),
  settings: keyTable(schema, { settings: true }),
  target: keyTable(definitions.target, { types: true }),
  types: table(
    ['type', 'gives'],
    type.enum.map((name, index) => [code(name), type.enumDescriptions[index]]),
  ),
  install: keyTable(install, { types: true }),
  pkg_config: keyTable(install.properties.pkg_config),
  cmake: keyTable(install.properties.cmake),
  config: keyTable(definitions.config),
  option: keyTable(definitions.option),
  check: keyTable(definitions.check),
};

export async function currentPage() {
  const filled = readFileSync(PAGE, 'utf8').replace(
    /(<!-- from the schema: (\w+) -->)[^]*?(<!-- end -->)/g,
    (_, opening, name, closing) => [opening, TABLES[name], closing].join('\n\n'),
  );
  return format(filled, { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await currentPage());
