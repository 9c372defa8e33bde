// The library example, built as a packager would: plain `dh`, exported variables and no override.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY, sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

test('dh makes hardened packages with no run path', async (context) => {
  needs(context, 'dpkg-buildpackage', 'dh', 'blhc', '/usr/bin/make');
  const source = sandbox({}, 'squash');
  const filter = (path) => !path.endsWith('/build');
  fs.cpSync(join(REPOSITORY, 'examples/library'), source.root, { recursive: true, filter });
  expect(source.read('debian/rules')).not.toMatch(/override_|execute_/);
  expect(source.read('debian/rules')).toMatch(/^export PREFIX = [^]*\n%:\n\tdh \$@\n$/m);
  // debian/rules is run by the system's make, whichever is under test.
  source.env.PATH = '/usr/bin:/bin';
  const log = await source.print('sh', ['-c', 'dpkg-buildpackage --build=binary --no-sign 2>&1']);
  expect(log).toContain('1 passed, 0 failed');
  source.write({ '../build.log': log });
  // Debian's compiler makes a PIE with no flag, so that is read from the program below.
  expect(await source.tryRun('blhc', ['--bindnow', '../build.log'])).toMatchObject({ status: 0, output: '' });

  const packages = fs
    .readdirSync(source.path('..'))
    .filter((name) => /^[a-z1-]+_.*\.deb$/.test(name) && !name.includes('dbgsym'));
  expect(packages).toHaveLength(3);
  for (const name of packages) await source.run('dpkg-deb', ['--extract', `../${name}`, '../root']);
  const lib = `lib/${await source.print('dpkg-architecture', ['-qDEB_HOST_MULTIARCH'])}`;
  expect(source.files('../root/usr').filter((name) => !name.includes('changelog'))).toEqual([
    'bin/squash',
    'bin/unsquash',
    'include/squash/squash.h',
    'include/squash/squash_config.h',
    `${lib}/cmake/Squash/SquashConfig.cmake`,
    `${lib}/cmake/Squash/SquashConfigVersion.cmake`,
    `${lib}/libsquash.so`,
    `${lib}/libsquash.so.1`,
    `${lib}/libsquash.so.1.4.2`,
    `${lib}/pkgconfig/libsquash.pc`,
    'share/doc/squash/format.txt',
    'share/man/man1/squash.1.gz',
    'share/man/man1/unsquash.1.gz',
  ]);

  const [tool, library] = await Promise.all(
    ['bin/squash', `${lib}/libsquash.so.1.4.2`].map((name) =>
      source.print('readelf', ['-Wdl', '--dyn-syms', `../root/usr/${name}`]),
    ),
  );
  for (const elf of [tool, library]) {
    expect(elf).not.toMatch(/RPATH|RUNPATH|TEXTREL|GNU_STACK.* RWE /);
    expect(elf).toMatch(/GNU_RELRO[^]*BIND_NOW/);
  }
  expect(tool).toMatch(/NEEDED.*libsquash\.so\.1[^]*Flags: NOW PIE/);
  expect(tool).toContain('__stack_chk_fail');
  expect(tool).toContain('__fprintf_chk');
  const env = { LD_LIBRARY_PATH: source.path(`../root/usr/${lib}`) };
  const roundTrip = 'cd ../root/usr/bin && echo aaab | ./squash | ./unsquash';
  expect(await source.print('sh', ['-c', roundTrip], { env })).toBe('aaab');
}, 300_000);
