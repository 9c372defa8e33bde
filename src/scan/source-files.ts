// The text of C and C++ sources, for the scan and the warnings that both need it.
import fs from 'node:fs';
import { resolve } from 'node:path';
import { fileScopeOf, type FileScope } from './c-definitions.ts';
import { codeOf, preprocess, type Macro, type Preprocessed } from './c-preprocess.ts';
import { C_EXTENSIONS, cLanguageOf, decodeSource, withoutCommentsAndStrings } from './c-text.ts';

export interface ParsedSource extends Preprocessed, FileScope {
  path: string;
  text: string;
  code: string;
}

/** What a plain text search suggests a source has: main(), an #include of another source, or `.incbin`. */
interface QuickScan {
  main: boolean;
  includes: boolean;
  embeds: boolean;
  text?: string;
}

const SOURCE_INCLUDE = new RegExp(`\\.(?:${C_EXTENSIONS.join('|').replaceAll('+', '\\+')})[">]`);

/** Reads each file once, and keeps the text of the few that are worth a closer look. */
export class SourceFiles {
  private buffer = Buffer.allocUnsafe(1 << 16);
  private readonly quickScans = new Map<string, QuickScan>();
  private readonly parsedSources = new Map<string, ParsedSource | undefined>();

  constructor(private readonly root: string) {}

  quickScan(path: string) {
    let quickScan = this.quickScans.get(path);
    if (!quickScan) {
      const bytes = cLanguageOf(path) && this.bytes(path);
      const raw = bytes?.toString('latin1') ?? '';
      quickScan = { main: /\bmain\s*\(/.test(raw), includes: SOURCE_INCLUDE.test(raw), embeds: /incbin/i.test(raw) };
      if (bytes && (quickScan.main || quickScan.includes)) quickScan.text = decodeSource(bytes);
      this.quickScans.set(path, quickScan);
    }
    return quickScan;
  }

  read(path: string, defines: string[]): ParsedSource | undefined {
    const key = [path, ...defines].join('\0');
    if (!this.parsedSources.has(key)) this.parsedSources.set(key, this.parse(path, defines));
    return this.parsedSources.get(key);
  }

  isFile(path: string): boolean {
    try {
      return fs.statSync(resolve(this.root, path), { throwIfNoEntry: false })?.isFile() === true;
    } catch {
      return false;
    }
  }

  private parse(path: string, defines: string[]): ParsedSource | undefined {
    const kept = this.quickScans.get(path)?.text;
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

  /** The result shares one buffer, which the next call overwrites. */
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
