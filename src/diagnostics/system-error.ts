// Words a failed system call for a message that names the file itself.

/** Node's message less its code and path: `permission denied`. */
export function reasonFor(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'EEXIST' || code === 'ENOTDIR') return 'a file is in the place of its folder';
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
