// The tools that are compared. Commands run at the top of the copy of the sources that `copy` names.
import { fileURLToPath } from 'node:url';

export const GEN_MAKE = [process.execPath, fileURLToPath(new URL('../dist/main.js', import.meta.url))];

/** `configure(folder)` sets up a build in that folder, and `writes(folder)` is what it leaves. */
export function allTools(make) {
  const genMake = {
    copy: 'gen-make',
    description: 'project.yaml',
    configure: () => [...GEN_MAKE, 'configure'],
    writes: () => 'Makefile',
    bin: 'build/debug/bin',
  };
  const peer = { writes: (folder) => folder, bin: 'build' };
  const cmake = (generator, program) => ({
    ...peer,
    description: 'CMakeLists.txt',
    needs: ['cmake', program],
    configure: (folder) => ['cmake', '-B', folder, '-G', generator, '-DCMAKE_BUILD_TYPE=Debug'],
    build: [program, '-C', 'build', '-j2'],
  });
  return {
    make: { ...genMake, label: 'gen-make + GNU make', needs: [make], build: [make, '-j2'] },
    bundled: { ...genMake, label: 'gen-make + bundled make', needs: [], build: [...GEN_MAKE, 'make', '-j2'] },
    ninja: { ...cmake('Ninja', 'ninja'), label: 'CMake + Ninja', copy: 'ninja' },
    'cmake-make': { ...cmake('Unix Makefiles', make), label: 'CMake + make', copy: 'cmake-make' },
    meson: {
      ...peer,
      label: 'Meson + Ninja',
      copy: 'meson',
      description: 'meson.build',
      needs: ['meson', 'ninja'],
      // With CC set, Meson doesn't put ccache in front of it.
      configure: (folder) => ['env', 'CC=cc', 'meson', 'setup', '--buildtype=debug', folder],
      build: ['ninja', '-C', 'build', '-j2'],
    },
    premake: {
      ...peer,
      label: 'Premake + make',
      copy: 'premake',
      description: 'premake4.lua',
      needs: ['premake4', make],
      configure: (folder) => ['premake4', `--to=${folder}`, 'gmake'],
      build: [make, '-C', 'build', '-j2'],
    },
  };
}
