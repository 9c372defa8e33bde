// The links of `install_symlink`. Introspection tells where each lies, and only meson.build where it leads.
import { basename, dirname, resolve } from 'node:path';
import type { Introspection } from './introspection.ts';

const UP_TO_CLOSING_PARENTHESIS = /^(?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*/;

/** `original` is absent unless the link is known to lead to a file beside it. */
export function linksInstalledBy(scripts: string, { installed }: Introspection): { name: string; original?: string }[] {
  const calls = callsOf('install_symlink', scripts).map((call) => ({
    name: /^\s*'([^']*)'\s*,/.exec(call)?.[1],
    leadsTo: /\bpointing_to\s*:\s*'([^']*)'\s*(?:,|$)/.exec(call)?.[1],
  }));
  // Links are listed by their bare names, and so are those that a shared library's version brings.
  const links = Object.entries(installed).filter(([name]) => !/^\/|\.(?:so(?:\.\d+)*|dylib)$/.test(name));
  return (calls.length > 0 ? links : []).map(([name, destination]) => {
    // A call in a loop spells out no name.
    const named = calls.filter((call) => call.name === name);
    const candidates = named.length > 0 ? named : calls.filter((call) => call.name === undefined);
    const leadsTo = candidates.length === 1 ? candidates[0]?.leadsTo : undefined;
    const path = leadsTo && resolve(dirname(destination), leadsTo);
    return { name, original: path && dirname(path) === dirname(destination) ? basename(path) : undefined };
  });
}

/** The text between the parentheses of each statement that calls the function. */
function callsOf(name: string, scripts: string): string[] {
  const rests = scripts.split(new RegExp(String.raw`^\s*${name}\s*\(`, 'm')).slice(1);
  return rests.map((rest) => UP_TO_CLOSING_PARENTHESIS.exec(rest)?.[0] ?? '');
}
