// The errors that stop a run.

export interface Location {
  file: string;
  line: number;
}

/** Printed as `FILE:LINE: *** message.  Stop.`, with the line itself and the hint below it. */
export class MakeError extends Error {
  constructor(
    message: string,
    readonly location?: Location,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** From $(error). The Makefile's author has said what is wrong, and the line itself would add nothing. */
export class DeliberateError extends MakeError {}

/** A fault in the arguments. */
export class UsageError extends Error {}

export function unsupported(feature: string, location: Location | undefined): MakeError {
  return new MakeError(`${feature} not supported by gen-make's make`, location, 'this Makefile needs GNU make');
}

const SYSTEM_ERRORS: Record<string, string> = {
  E2BIG: 'Argument list too long',
  EACCES: 'Permission denied',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  ENAMETOOLONG: 'File name too long',
  ENOENT: 'No such file or directory',
  ENOSPC: 'No space left on device',
  ENOTDIR: 'Not a directory',
  EPERM: 'Operation not permitted',
  EROFS: 'Read-only file system',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** The C library's words for a failed system call. */
export function describeSystemError(error: unknown): string {
  return SYSTEM_ERRORS[errorCode(error) ?? ''] ?? (error as Error).message;
}
