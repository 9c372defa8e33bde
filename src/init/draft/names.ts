// Turns folder and file names into names that project.yaml accepts.

export function isValidName(name: string): boolean {
  return /^\w[\w.+-]*$/.test(name);
}

export function nameFrom(text: string, fallback: string): string {
  const name = text
    .normalize('NFKD')
    .replace(/[\p{M}']/gu, '')
    .replace(/[^\w.+-]+/g, '-')
    .replace(/-{2,}/g, '-')
    .replace(/^\W+|[.-]+$/g, '')
    // project.yaml ignores keys that start with x-.
    .replace(/^x-/, 'x_');
  return name || fallback;
}

/** The build adds `lib` itself. */
export function libraryName(name: string): string {
  return name.replace(/^lib[-_]?(?!rar)(?=[A-Za-z]\w)/, '');
}
