// All the sources of a target: those that the scan found, and those that are generated or fetched.
import { anyLanguageOf, isSource, LANGUAGES } from '../languages.ts';
import type { Target } from '../project/model.ts';
import type { Commands } from './commands.ts';
import { literal, type Context } from './context.ts';
import { outputsOfExternal } from './external.ts';
import { all, ALWAYS, type Guard } from './guard.ts';
import type { Source, Value } from './model.ts';
import { parsersAmong, type Parser } from './parsers.ts';
import { sourcesOf, type ScannedSource } from './sources.ts';
import type { Uses } from './uses.ts';

export interface Inventory {
  scanned: ScannedSource[];
  /** The scanned ones, and then the generated ones. */
  sources: Source[];
  parsers: Parser[];
}

function onItsPlatform<Kind extends Source>(source: Kind, host: boolean): Kind {
  const name = LANGUAGES[anyLanguageOf(source.path)!].platform;
  return name ? { ...source, guard: all(source.guard, { kind: 'platform', name, host }) } : source;
}

export class Inventories {
  private readonly known = new Map<string, Inventory>();

  constructor(
    private readonly context: Context,
    private readonly uses: Uses,
    private readonly commands: Commands,
  ) {}

  of(target: Target, host: boolean): Inventory {
    const key = this.context.keyOf(target, host);
    if (!this.known.has(key)) {
      const scanned = sourcesOf(target, host, this.context).map((source) => onItsPlatform(source, host));
      const given = [
        ...scanned,
        ...this.generatedSources(target, host, scanned).map((source) => onItsPlatform(source, host)),
      ];
      const parsers = parsersAmong(given, key);
      this.known.set(key, { scanned, parsers, sources: [...given, ...parsers.map(({ source }) => source)] });
    }
    return this.known.get(key)!;
  }

  /** Of an `external`, only what lies in the build folder and comes of a `fetch` counts. */
  private runsOf(maker: Target): { outputs: Value[]; guard: Guard }[] {
    if (maker.type !== 'external') return this.commands.generators(maker);
    const outputs = maker.fetch ? outputsOfExternal(maker, this.context) : [];
    return [{ guard: ALWAYS, outputs: outputs.filter(([first]) => typeof first === 'object' && first.slot === 'out') }];
  }

  private generatedSources(target: Target, host: boolean, scanned: Source[]): Source[] {
    const programs = [...new Set(scanned.map(({ program }) => program))];
    return this.uses.sourceMakers(target, host).flatMap(({ value: maker, guard: used }) =>
      this.runsOf(maker).flatMap(({ outputs, guard }) =>
        outputs.flatMap((output): Source[] => {
          const path = literal(output.slice(1))?.slice(1);
          if (path === undefined && isSource(`x${literal(output.slice(-1)) ?? ''}`, target.languages)) {
            this.context.error(
              maker.place,
              `'${maker.id}' writes a source whose name has a placeholder`,
              'a source is named by plain text and ${stem}',
            );
          }
          if (path === undefined || !isSource(path, target.languages)) return [];
          const source = { path, isGenerated: true, guard: all(used, guard) };
          if (!target.each) return [source];
          // An output in a folder that is named after a program belongs to that program alone.
          const name = path.slice(`gen/${maker.id}/`.length);
          const owner = programs.find((program) => name.startsWith(`${program}/`));
          if (!owner && target.each === 'directory' && name.includes('/'))
            return [{ ...source, program: name.split('/')[0] }];
          return (owner ? [owner] : programs).map((program) => ({ ...source, program }));
        }),
      ),
    );
  }
}
