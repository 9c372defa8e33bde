// One project, as different people and editors would save it.

export const CLEAN = `name: shop
configs:
  release: {cflags: -O3}
targets:
  core:
    type: static
    sources: src/core
    public: {includes: include}
    defines: PRICE="5 € café"
    install: true
  app:
    type: executable
    sources: [src/app]
    uses: core
    when:
      release: {libs: m}
`;

const utf16 = (text) => Buffer.from(text, 'utf16le');
const edited = (...pairs) => pairs.reduce((text, [from, to]) => text.replaceAll(from, to), CLEAN);

export const VARIANTS = {
  'a byte-order mark': { 'project.yaml': `\ufeff${CLEAN}` },
  'UTF-16': { 'project.yaml': utf16(`\ufeff${edited(['\n', '\r\n'])}`) },
  'big-endian UTF-16': { 'project.yaml': utf16(`\ufeff${CLEAN}`).swap16() },
  'UTF-16 with no mark': { 'project.yaml': utf16(CLEAN) },
  'Windows-1252': { 'project.yaml': Buffer.from(edited(['€', '\x80']), 'latin1') },
  CRLF: { 'project.yaml': edited(['\n', '\r\n']) },
  'project.yml': { 'project.yml': CLEAN },
  'document marks': { 'project.yaml': `---\n${CLEAN}---\n` },
  backslashes: { 'project.yaml': edited(['src/', '.\\src\\']) },
  'slashes and dots': { 'project.yaml': edited(['src/core', './src//core/'], ['include}', './include/}']) },
  'empty values': {
    'project.yaml': `${CLEAN}    libs:\n    public: ~\n    exclude: []\n    cflags:\n      -\noptions:\nversion:\n`,
  },
  'yes and no': { 'project.yaml': `${edited(['true', 'Yes'])}    install: no\n` },
  Release: { 'project.yaml': edited(['release', 'Release']) },
  'anchors and merge keys': {
    'project.yaml': `x-dirs: &dirs [src/app]\nx-base: &base {type: static, sources: other}\n${edited(
      ['type: static', '<<: *base'],
      ['[src/app]', '[*dirs]'],
    )}`,
  },
};
