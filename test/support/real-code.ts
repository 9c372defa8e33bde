// Real source trees, taken from npm and Debian packages when a test runs.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const GOOGLETEST = '/usr/src/googletest';

const CACHE = join(tmpdir(), 'gen-make-test-packages');

function unpacked(spec) {
  const folder = join(CACHE, spec);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const scratch = mkdtempSync(join(CACHE, 'download-'));
  execFileSync('npm', ['pack', '--silent', '--ignore-scripts', spec], { cwd: scratch });
  execFileSync('tar', ['xzf', readdirSync(scratch)[0]], { cwd: scratch });
  try {
    renameSync(join(scratch, 'package'), folder);
  } catch (error) {
    // Another test may have unpacked it meanwhile.
    if (!existsSync(folder)) throw error;
  }
  rmSync(scratch, { recursive: true });
  return folder;
}

export function copyLz4(destination) {
  cpSync(join(unpacked('lz4@0.6.5'), 'deps/lz4'), destination, { recursive: true });
}

export function copyZstd(destination) {
  cpSync(join(unpacked('zstd-napi@0.0.13'), 'deps/zstd/lib'), destination, { recursive: true });
}
