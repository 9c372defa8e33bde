// The tools that are compared. Commands run at the top of the copy of the sources that `copy` names.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const THIS_CHECKOUT = fileURLToPath(new URL('..', import.meta.url));

export const entryPointOf = (checkout) => join(checkout, 'dist/main.js');

/** One checkout of gen-make, under GNU make and under its own make, each in a copy of its own. */
function genMakeTools(name, checkout, copy, { make, jobs }) {
  const genMake = [process.execPath, entryPointOf(checkout)];
  const common = {
    generator: name,
    genMake,
    description: 'project.yaml',
    configure: () => [...genMake, 'configure'],
    writes: () => 'Makefile',
    bin: 'build/debug/bin',
  };
  return [
    { ...common, copy, label: `${name} + GNU make`, needs: [make], build: [make, `-j${jobs}`] },
    {
      ...common,
      copy: `${copy}-bundled`,
      label: `${name} + bundled make`,
      needs: [],
      build: [...genMake, 'make', `-j${jobs}`],
    },
  ];
}

/**
 * `configure(folder)` sets up a build in that folder, and `writes(folder)` is what it leaves. A peer's `buildFile`
 * exists once it is configured, so a kept build can be reused. `old` and `gnu` name further tools to compare it with.
 */
export function allTools(options) {
  const { make, jobs, against = '' } = options;
  const [gnu, bundled] = genMakeTools('gen-make', THIS_CHECKOUT, 'gen-make', options);
  const [oldGnu, oldBundled] = genMakeTools('old gen-make', against, 'old', options);
  const peer = (generator, description, program, builder) => ({
    generator,
    description,
    label: `${generator} + ${builder === 'ninja' ? 'Ninja' : 'make'}`,
    needs: [program, builder],
    build: [builder, '-C', 'build', `-j${jobs}`],
    buildFile: builder === 'ninja' ? 'build/build.ninja' : 'build/Makefile',
    writes: (folder) => folder,
    bin: 'build',
  });
  const cmake = (generator, builder) => ({
    ...peer('CMake', 'CMakeLists.txt', 'cmake', builder),
    configure: (folder) => ['cmake', '-B', folder, '-G', generator, '-DCMAKE_BUILD_TYPE=Debug'],
  });
  const tools = {
    make: { ...gnu, old: 'old' },
    bundled: { ...bundled, old: 'old-bundled', gnu: 'make' },
    old: { ...oldGnu, isOld: true },
    'old-bundled': { ...oldBundled, isOld: true, gnu: 'old' },
    meson: {
      ...peer('Meson', 'meson.build', 'meson', 'ninja'),
      // With the compilers named, Meson doesn't put ccache in front of them.
      configure: (folder) => ['env', 'CC=cc', 'CXX=c++', 'meson', 'setup', '--buildtype=debug', folder],
    },
    cmake: cmake('Ninja', 'ninja'),
    'cmake-make': { ...cmake('Unix Makefiles', make), generator: 'CMake for make' },
    premake: {
      ...peer('Premake', 'premake4.lua', 'premake4', make),
      configure: (folder) => ['premake4', `--to=${folder}`, 'gmake'],
    },
  };
  return Object.entries(tools).map(([id, tool]) => ({ id, copy: id, ...tool }));
}
