// The text of C and C++ sources, for the scan and the warnings that both need it.
import fs from 'node:fs';
import { resolve } from 'node:path';
import { fileScopeOf, type FileScope } from './c-definitions.ts';
import { codeOf, preprocess, type Macro, type Preprocessed } from './c-preprocess.ts';
import { C_EXTENSIONS, cLanguageOf, decodeSource, withoutCommentsAndStrings } from './c-text.ts';

export interface Reading extends Preprocessed, FileScope {
  path: string;
  text: string;
  code: string;
}

/** What a source may have: main(), an #include of another source, or the assembler's `.incbin`. */
interface Glance {
  main: boolean;
  includes: boolean;
  embeds: boolean;
  text?: string;
}

const SOURCE_INCLUDE = new RegExp(`\\.(?:${C_EXTENSIONS.join('|').replaceAll('+', '\\+')})[">]`);

/** Reads each file once, and keeps the text of the few that are worth a closer look. */
export class SourceFiles {
  private buffer = Buffer.allocUnsafe(1 << 16);
  private readonly glances = new Map<string, Glance>();
  private readonly readings = new Map<string, Reading | undefined>();

  constructor(private readonly root: string) {}

  glance(path: string) {
    let glance = this.glances.get(path);
    if (!glance) {
      const bytes = cLanguageOf(path) && this.bytes(path);
      const raw = bytes?.toString('latin1') ?? '';
      glance = { main: /\bmain\s*\(/.test(raw), includes: SOURCE_INCLUDE.test(raw), embeds: /incbin/i.test(raw) };
      if (bytes && (glance.main || glance.includes)) glance.text = decodeSource(bytes);
      this.glances.set(path, glance);
    }
    return glance;
  }

  read(path: string, defines: string[]): Reading | undefined {
    const key = [path, ...defines].join('\0');
    if (!this.readings.has(key)) this.readings.set(key, this.parse(path, defines));
    return this.readings.get(key);
  }

  isFile(path: string): boolean {
    try {
      return fs.statSync(resolve(this.root, path), { throwIfNoEntry: false })?.isFile() === true;
    } catch {
      return false;
    }
  }

  private parse(path: string, defines: string[]): Reading | undefined {
    const kept = this.glances.get(path)?.text;
    const bytes = kept === undefined ? this.bytes(path) : undefined;
    const text = bytes ? decodeSource(bytes) : kept;
    if (text === undefined) return undefined;
    const macros = new Map<string, Macro>();
    for (const define of defines) {
      const [name = '', body = '1'] = define.split(/=(.*)/s);
      macros.set(name, { body, certain: true });
    }
    const code = withoutCommentsAndStrings(text);
    const file = preprocess(code, { macro: (name) => macros.get(name) });
    return { path, text, code, ...file, ...fileScopeOf(codeOf(code, file.spans)) };
  }

  /** Valid until the next call. */
  private bytes(path: string): Buffer | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(path.startsWith('/') ? path : `${this.root}/${path}`, 'r');
      let length = fs.readSync(descriptor, this.buffer, 0, this.buffer.length, 0);
      while (length === this.buffer.length) {
        this.buffer = Buffer.concat([this.buffer], length * 4);
        length += fs.readSync(descriptor, this.buffer, length, length * 3, length);
      }
      return this.buffer.subarray(0, length);
    } catch {
      // The compiler will say why it can't be read.
      return undefined;
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }
}
