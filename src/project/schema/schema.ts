// What the schema says beyond valid and invalid: where a key belongs, and which target types take it.
import json from '../../../schemas/project.schema.json' with { type: 'json' };
import { takesSettings, TARGET_TYPE_NAMES, type TargetType } from '../../target-types.ts';

export interface Schema {
  $ref?: string;
  description?: string;
  type?: string | string[];
  enum?: (string | null)[];
  required?: string[];
  properties?: Record<string, Schema>;
  definitions?: Record<string, Schema>;
  items?: Schema;
  examples?: unknown[];
  'x-types'?: string[];
}

const ROOT: Schema = json;
const DEFINITIONS = ROOT.definitions!;

function has(schema: Schema | undefined, key: string): boolean {
  return Object.hasOwn(schema?.properties ?? {}, key);
}

export function allowedPlacesOf(key: string): string[] {
  const places = {
    'at the top level': ROOT,
    'in a target': DEFINITIONS.target,
    "under a target's 'install'": DEFINITIONS.install,
    'in a config': DEFINITIONS.config,
    'in an option': DEFINITIONS.option,
    'in a check': DEFINITIONS.check,
  };
  return Object.entries(places).flatMap(([place, schema]) => (has(schema, key) ? place : []));
}

/** The keys under `files` are the settings, and `when`. */
export function isSetting(key: string): boolean {
  return key !== 'when' && has(DEFINITIONS.file_block, key);
}

const TYPES_BY_KEY = new Map(
  Object.entries(DEFINITIONS.target!.properties!).map(([key, schema]) => {
    const types = (schema.$ref ? DEFINITIONS[schema.$ref.split('/').at(-1)!]! : schema)['x-types'];
    const fits = (type: TargetType) => (isSetting(key) ? takesSettings(type) : (types?.includes(type) ?? true));
    return [key, TARGET_TYPE_NAMES.filter(fits)];
  }),
);

export function typesThatTake(key: string): readonly TargetType[] {
  return TYPES_BY_KEY.get(key) ?? TARGET_TYPE_NAMES;
}

/** For a key under a target's `install`. */
export function installTypesThatTake(key: string): readonly TargetType[] {
  const types = DEFINITIONS.install!.properties![key]?.['x-types'];
  return typesThatTake('install').filter((type) => types?.includes(type) ?? true);
}
