// Makes a project count as large without making it slow to build.

const COUNT = 100;

/** A target with a hundred sources that an option leaves out, as a line under `targets`. */
export const BALLAST_TARGET =
  '  ballast: {type: objects, sources: ballast/first.c, when: {HEAVY: {sources: ballast/more}}}\n';
export const BALLAST_OPTION = '  HEAVY: {default: false}\n';

export const BALLAST_FILES = {
  'ballast/first.c': 'int ballast;\n',
  ...Object.fromEntries(Array.from({ length: COUNT }, (_, at) => [`ballast/more/${at}.c`, `int ballast${at};\n`])),
};
