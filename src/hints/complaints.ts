// Reads the messages of GNU ld, gold, lld and Apple's linker.

export interface Reference<User> {
  /** As the linker shows it: a C++ function has its namespaces and parameters. */
  symbol: string;
  /** Whose code asks for it. */
  user: User;
}

/** GNU's linkers name the object before the symbol, and the others after it. */
const AFTER_ITS_USER = /undefined reference to (?:symbol )?(?:[`'](.+)'|(.+) \[--no-allow-shlib)/;
const BEFORE_ITS_USER = /undefined (?:hidden )?(?:symbol|reference): (.+)|^ +"_?(.+)", referenced from/;

/** Where there is debug information, gold names the source in place of the object. */
export function sourceNamedByGold(line: string): string | undefined {
  return /^(.+):\d+: error: undefined reference/.exec(line)?.[1];
}

/** `userIn` tells whose object or library a line names. */
export function undefinedSymbolsIn<User>(
  complaint: string,
  userIn: (line: string) => User | undefined,
): Reference<User | undefined>[] {
  const references: Reference<User | undefined>[] = [];
  let lastUser: User | undefined;
  let waiting: Reference<User | undefined> | undefined;
  for (const line of complaint.split('\n')) {
    const user = userIn(line);
    lastUser = user ?? lastUser;
    if (waiting) waiting.user ??= user;
    const [after, before] = [AFTER_ITS_USER.exec(line), BEFORE_ITS_USER.exec(line)];
    const [, one, other] = after ?? before ?? [];
    const symbol = (one ?? other)?.replace(/@@?[\w.]+$/, '').replace(/^__imp_/, '');
    if (symbol === undefined) continue;
    references.push({ symbol, user: after ? lastUser : undefined });
    waiting = after ? undefined : references.at(-1);
  }
  return references;
}
