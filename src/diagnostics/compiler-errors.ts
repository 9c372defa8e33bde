// Reads the errors of GCC and Clang, for init's trial compiles and for the hints after a failed build.

export function missingHeaderIn(complaint: string): string | undefined {
  const [, gcc, clang] = /(?:fatal )?error: (?:(.+): No such file|'(.+)' file not found)/.exec(complaint) ?? [];
  return gcc ?? clang;
}
