// Recognises the build that a tree already has, so that plain init can point to `--from`.
import fs from 'node:fs';

export interface OldBuildSign {
  /** The file that shows it. */
  file: string;
  /** The commands that import it. */
  commands: string[];
}

const FROM_MAKE = 'gen-make init --from make';

/** The ones that can tell the most come first. */
const SIGNS: OldBuildSign[] = [
  { file: 'CMakeLists.txt', commands: ['gen-make init --from cmake'] },
  { file: 'meson.build', commands: ['gen-make init --from meson'] },
  { file: 'config.status', commands: [FROM_MAKE] },
  { file: 'configure', commands: ['./configure', FROM_MAKE] },
  { file: 'configure.ac', commands: ['autoreconf -i', './configure', FROM_MAKE] },
  ...['GNUmakefile', 'makefile', 'Makefile'].map((file) => ({ file, commands: [FROM_MAKE] })),
  { file: 'compile_commands.json', commands: ['gen-make init --from compile_commands.json'] },
];

export function oldBuildIn(root: string): OldBuildSign | undefined {
  const present = fs.readdirSync(root);
  return SIGNS.find(({ file }) => present.includes(file));
}
