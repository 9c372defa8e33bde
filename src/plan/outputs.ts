// Where in the configuration's folder a linked file lies.
import { posix } from 'node:path';
import type { Target } from '../project/model.ts';
import type { ProductKind } from '../target-types.ts';
import type { Context } from './context.ts';
import type { Product } from './model.ts';

export function folderOf(target: Target, kind: ProductKind, host: boolean, context: Context): string {
  const machine = host === target.host ? '' : `${host ? 'host' : 'cross'}/`;
  const folder = kind !== 'program' ? 'lib' : target.type === 'test' ? 'test' : 'bin';
  const isShadowed = target.id !== target.name && !context.hasUniqueName(target);
  return machine + folder + (isShadowed ? `/${posix.dirname(target.id)}` : '');
}

/** The path below the configuration's folder, less its ending. */
export function stemPath({ folder, prefix }: Product, name: string): string {
  return posix.join(folder, posix.dirname(name), prefix + posix.basename(name));
}
