// Stands in for the compilers and ar with scripts that log each call and then run the real tool.
import fs from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { shellWord } from '../../../shell-word.ts';
import { FILE_TOOLS, isBuildTool, type ToolCall } from '../calls/tool-call.ts';

export class Wrappers {
  private readonly folder: string;
  private readonly logFolder: string;
  private readonly byRealPath = new Map<string, string>();
  private readonly usersPath = process.env.PATH ?? '';
  private callsRead = 0;

  constructor(scratch: string) {
    this.folder = join(scratch, 'wrappers');
    this.logFolder = join(scratch, 'calls');
    for (const folder of [this.folder, this.logFolder]) fs.mkdirSync(folder);
    fs.writeFileSync(join(this.logFolder, 'order'), '');
    const names = this.usersPath.split(delimiter).flatMap(namesIn);
    for (const name of new Set(names.filter((name) => isBuildTool(name) || FILE_TOOLS.includes(name)))) {
      this.write(join(this.folder, name), name);
    }
  }

  /** For the old build. ccache is off, as it would answer without calling the compiler. */
  get env(): Record<string, string | undefined> {
    const named = ['CC', 'CXX', 'FC', 'AR'].flatMap((name): [string, string][] => {
      const value = process.env[name];
      return value ? [[name, this.inPlaceOfAbsoluteTools(value)]] : [];
    });
    const path = this.folder + delimiter + this.usersPath;
    return { ...Object.fromEntries(named), PATH: path, CCACHE_DISABLE: '1', DESTDIR: undefined };
  }

  /** A tool that is named by its full path isn't looked for on PATH, so the text must name a wrapper. */
  inPlaceOfAbsoluteTools(text: string): string {
    return text.replace(/(?<=^|[\s="'@])\/[\w./+-]+/g, (path) => {
      if (!isBuildTool(path) || !fs.statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
      let wrapper = this.byRealPath.get(path);
      if (!wrapper) {
        wrapper = join(fs.mkdtempSync(join(this.folder, 'named-')), basename(path));
        this.write(wrapper, path);
        this.byRealPath.set(path, wrapper);
      }
      return wrapper;
    });
  }

  /** The calls that have succeeded since this was last asked, in the order in which they ended. */
  newCalls(): ToolCall[] {
    const records = fs.readFileSync(join(this.logFolder, 'order'), 'utf8').split('\n').slice(this.callsRead, -1);
    this.callsRead += records.length;
    return records.map((record) => {
      const [directory = '', ...words] = fs.readFileSync(record, 'utf8').split('\0').slice(0, -1);
      return { directory, words };
    });
  }

  private write(path: string, tool: string): void {
    // With the wrappers off PATH, a tool that calls another is logged once. Each call has a file of its own, because
    // only a short write is sure not to be mixed with that of a parallel job.
    const script = [
      '#!/bin/sh',
      `PATH=\${PATH#${shellWord(this.folder + delimiter)}}`,
      `case :$PATH: in *${shellWord(`:${this.folder}:`)}*) PATH=\${PATH%%${shellWord(`:${this.folder}`)}*}\${PATH#*${shellWord(`:${this.folder}`)}};; esac`,
      `${shellWord(tool)} "$@" || exit`,
      `record=$(mktemp ${shellWord(join(this.logFolder, 'XXXXXXXX'))})`,
      `printf '%s\\0' "$(pwd -P)" ${shellWord(tool)} "$@" > "$record"`,
      `echo "$record" >> ${shellWord(join(this.logFolder, 'order'))}`,
    ];
    fs.writeFileSync(path, `${script.join('\n')}\n`, { mode: 0o755 });
  }
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}
