// What `gen-make make --help` and `--version` print.
import packageJson from '../../package.json' with { type: 'json' };
import { FLAGS, type Flag } from '../executor/options/options.ts';
import { MAKE_VERSION } from '../executor/read/predefined.ts';

export function versionText(): string {
  // Scripts look for the words "GNU Make" and the number to learn which language a make reads.
  return `gen-make ${packageJson.version} make, compatible with GNU Make ${MAKE_VERSION}\n`;
}

export function helpText(): string {
  const rows = FLAGS.filter((flag) => flag.help).map((flag) => [spelling(flag), flag.help!] as const);
  const width = Math.max(...rows.map(([names]) => names.length));
  return [
    'Usage: gen-make make [options] [NAME=value...] [goal...]',
    '',
    `Builds from any Makefile in the language of GNU make ${MAKE_VERSION}.`,
    '',
    'Options:',
    ...rows.map(([names, help]) => `  ${names.padEnd(width)}  ${help}`),
    '',
  ].join('\n');
}

function spelling({ names, value }: Flag): string {
  const [first, second] = names as [string, string?];
  const flags = first.length === 1 ? `-${first}, --${second}` : `    --${first}`;
  if (value === undefined) return flags;
  return value.startsWith('[') ? `${flags}[=${value.slice(1)}` : `${flags}=${value}`;
}
