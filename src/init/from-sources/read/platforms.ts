// Tells which operating system a source is for, and which macros this machine's compiler would set.
import { withoutExtension } from '../../../languages.ts';
import { groupBy } from '../../collections.ts';
import { folderOf, wordsOf } from '../../paths.ts';

/** A condition's name, or `other` for a system that has none. */
export type Platform = 'linux' | 'macos' | 'windows' | 'freebsd' | 'unix' | 'other';

const HOSTS: Record<string, [Platform, ...macros: string[]]> = {
  linux: ['linux', '__linux__', '__linux', 'linux', '__unix__', '__unix', 'unix', '__ELF__'],
  darwin: ['macos', '__APPLE__', '__MACH__'],
  win32: ['windows', '_WIN32', '_WIN64', '__MINGW32__'],
  freebsd: ['freebsd', '__FreeBSD__', '__unix__', '__ELF__'],
};
const [HOST, ...HOST_MACROS] = HOSTS[process.platform] ?? ['unix', '__unix__'];

export const PREDEFINED_MACROS = new Map([
  ...HOST_MACROS.map((name) => [name, '1'] as const),
  [process.arch === 'arm64' ? '__aarch64__' : '__x86_64__', '1'],
  ['__STDC__', '1'],
  ['__GNUC__', '12'],
]);

/** A doubtful word has other meanings too: a game has a `win.c` and an `apple.c`. */
const WORDS: { platform: Platform; sure: RegExp; doubtful?: RegExp; header?: RegExp }[] = [
  {
    platform: 'windows',
    sure: /^(?:win32|win64|w32|msvc|mingw|mswin)$/,
    doubtful: /^(?:win|windows)$/,
    header: /^(?:windows|windowsx|winsock2?|ws2tcpip|conio|tchar|direct|d3d\w+)\.h$/i,
  },
  {
    platform: 'macos',
    sure: /^(?:darwin|macos|macosx|osx|cocoa)$/,
    doubtful: /^(?:mac|apple)$/,
    header: /^(?:mach|mach-o|Core[A-Z]\w+|IOKit|Carbon|Cocoa|ApplicationServices)\//,
  },
  { platform: 'freebsd', sure: /^freebsd$/, doubtful: /^bsd$/ },
  { platform: 'linux', sure: /^linux$/ },
  { platform: 'unix', sure: /^(?:unix|posix)$/ },
  {
    platform: 'other',
    sure: /^(?:android|emscripten|openbsd|netbsd|solaris|sunos|aix|hpux|msdos|os2|amiga|qnx|vxworks|fuchsia|zos)$/,
    doubtful: /^(?:ios|wasm|haiku|dos)$/,
  },
];

export function isHost(platform: Platform | undefined): boolean {
  return platform === undefined || platform === HOST || (platform === 'unix' && HOST !== 'windows');
}

export function platformOfHeader(name: string): Platform | undefined {
  return WORDS.find(({ header }) => header?.test(name))?.platform;
}

/** The innermost word of the path that names a system. `family` is the same for its versions for other systems. */
export function platformNamedBy(path: string): { platform: Platform; sure: boolean; family: string } | undefined {
  if (!MAY_NAME_ONE.test(path)) return undefined;
  for (let part = withoutExtension(path); part !== '.'; part = folderOf(part)) {
    const words = wordsOf(part.slice(part.lastIndexOf('/') + 1));
    for (const word of words) {
      const row = WORDS.find(({ sure, doubtful }) => sure.test(word) || doubtful?.test(word));
      const family = [folderOf(part), ...words.filter((other) => other !== word)].join('/');
      if (row) return { platform: row.platform, sure: row.sure.test(word), family };
    }
  }
  return undefined;
}

const MAY_NAME_ONE = new RegExp(
  WORDS.flatMap(({ sure, doubtful }) => [sure, doubtful ?? sure].map(({ source }) => source.slice(1, -1))).join('|'),
  'i',
);

/** A doubtful word counts where the file includes that system's headers, or has a sibling for another system. */
export function platformsOf<File extends { path: string }>(
  files: File[],
  includesHeaderOf: (file: File, platform: Platform) => boolean,
): Map<File, Platform> {
  const named = files.flatMap((file) => {
    const name = platformNamedBy(file.path);
    return name ? [{ file, ...name }] : [];
  });
  const platforms = new Map<File, Platform>();
  for (const family of groupBy(named, ({ family }) => family).values()) {
    for (const { file, platform, sure } of family) {
      const hasSibling = family.some((other) => other.platform !== platform && (other.sure || family.length > 2));
      if (sure || hasSibling || includesHeaderOf(file, platform)) platforms.set(file, platform);
    }
  }
  return platforms;
}
