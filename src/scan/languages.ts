// Which language a file's extension means.

export const EXTENSIONS = {
  c: ['c'],
  cxx: ['cpp', 'cc', 'cxx', 'c++', 'C'],
  cxxModule: ['cppm', 'ccm', 'cxxm', 'c++m', 'ixx', 'mpp'],
  assembly: ['s', 'S', 'sx'],
  nasm: ['asm', 'nasm'],
  fortran: ['f', 'for', 'ftn', 'f90', 'f95', 'f03', 'f08', 'F', 'FOR', 'FTN', 'fpp', 'F90', 'F95', 'F03', 'F08'],
  flex: ['l', 'll'],
  bison: ['y', 'yy'],
} as const;

export type Language = keyof typeof EXTENSIONS;

export const HEADER_EXTENSIONS = ['h', 'hh', 'hpp', 'hxx', 'h++', 'H', 'tpp', 'ipp', 'tcc', 'inl', 'inc', 'def'];

const LANGUAGES = new Map<string, Language>(
  Object.entries(EXTENSIONS).flatMap(([language, endings]) => endings.map((ending) => [ending, language as Language])),
);

export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') + 1 ? path.slice(dot + 1) : '';
}

export function withoutExtension(path: string): string {
  const extension = extensionOf(path);
  return extension ? path.slice(0, -extension.length - 1) : path;
}

export function languageOf(path: string): Language | undefined {
  return LANGUAGES.get(extensionOf(path));
}

export function isHeader(path: string): boolean {
  return HEADER_EXTENSIONS.includes(extensionOf(path));
}
