// Modules of Node that are loaded on first use, since a build with nothing to do needs none of them.
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

export const childProcess = () => load('node:child_process') as typeof import('node:child_process');
export const net = () => load('node:net') as typeof import('node:net');
export const os = () => load('node:os') as typeof import('node:os');
export const v8 = () => load('node:v8') as typeof import('node:v8');
export const tty = () => load('node:tty') as typeof import('node:tty');
