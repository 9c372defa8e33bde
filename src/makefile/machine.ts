// What the Makefile works out from the output of the compiler's -v, once for each machine that it builds for.
import {
  argument,
  assign,
  comment,
  folderOf,
  inShell,
  mention,
  variable,
  type Expression,
  type Statement,
} from './syntax.ts';

/** The suffix of variables that describe the build machine, for programs that must run during a cross build. */
export const FOR_BUILD = '_FOR_BUILD';

export const forMachine = (name: string, host: boolean) => (host ? name + FOR_BUILD : name);

/** `is-NAME` belongs to the project's own option or check where that may have the same name. */
export const platformVariable = (name: string) => (`is-${name}` in FACTS ? `is-${name}` : `builds-for-${name}`);

interface Fact {
  value: string;
  /** It takes arguments, so it is expanded where it is used. */
  isFunction?: boolean;
  why?: string;
}

/** Each may use those before it. `compiler-says` is what the project's `main-compiler` prints for -v. */
const FACTS: Record<string, Fact> = {
  'target-system': { value: '$(filter Target:%,$(subst Target: ,Target:,$(compiler-says)))' },
  'is-windows': {
    value: '$(strip $(foreach os-name,mingw windows cygwin msys,$(findstring $(os-name),$(target-system))))',
  },
  'is-macos': { value: '$(findstring apple,$(target-system))' },
  'is-linux': { value: '$(findstring linux,$(target-system))' },
  'is-freebsd': { value: '$(findstring freebsd,$(target-system))' },
  'is-unix': {
    value:
      '$(if $(findstring windows,$(target-system)),,$(strip \\\n    $(foreach os-name,linux apple bsd dragonfly solaris aix cygwin -gnu,$(findstring $(os-name),$(target-system)))))',
  },
  'is-x86_64': { value: '$(filter Target:x86_64-% Target:amd64-%,$(target-system))' },
  'is-aarch64': { value: '$(filter Target:aarch64% Target:arm64%,$(target-system))' },
  'is-arm': { value: '$(filter-out Target:arm64%,$(filter Target:arm% Target:thumb%,$(target-system)))' },
  'builds-for-openbsd': { value: '$(findstring openbsd,$(target-system))' },
  'builds-for-netbsd': { value: '$(findstring netbsd,$(target-system))' },
  'builds-for-solaris': { value: '$(findstring solaris,$(target-system))$(findstring illumos,$(target-system))' },
  'builds-for-android': { value: '$(findstring android,$(target-system))' },
  'builds-for-emscripten': { value: '$(findstring emscripten,$(target-system))' },
  'builds-for-riscv64': { value: '$(filter Target:riscv64%,$(target-system))' },
  'builds-for-x86': { value: '$(filter Target:i%86,$(firstword $(subst -, ,$(target-system))))' },
  'is-clang': { value: '$(findstring clang version,$(compiler-says))' },
  'is-gcc': { value: '$(findstring gcc version,$(compiler-says))' },
  'exe-suffix': { value: '$(if $(is-windows),.exe)' },
  'so-suffix': { value: '$(if $(is-windows),.dll,$(if $(is-macos),.dylib,.so))' },
  'plugin-suffix': { value: '$(if $(is-windows),.dll,.so)' },
  'pic-flag': { value: '$(if $(is-windows),,-fPIC)' },
  'group-start': { value: '$(if $(is-macos),,-Wl$(comma-sign)--start-group)' },
  'group-end': { value: '$(if $(is-macos),,-Wl$(comma-sign)--end-group)' },
  'export-symbols': { value: '$(if $(is-windows),-Wl$(comma-sign)--export-all-symbols,-rdynamic)' },
  'nasm-format': {
    value:
      '$(if $(is-windows),win,$(if $(is-macos),macho,elf))$(if $(filter Target:i%86,$(firstword \\\n    $(subst -, ,$(target-system)))),32,64)',
  },
  'cuda-lib-dirs': { value: "$(shell $(NVCC) --dryrun any.o 2>&1 | sed -n 's/.* LIBRARIES=//p')" },
  'gcc-plugin': {
    value: '$(patsubst COLLECT_LTO_WRAPPER=%lto-wrapper,%liblto_plugin.so,$(filter COLLECT_LTO%,$(compiler-says)))',
  },
  'archive-flags': {
    why: "Unless it is told which plugin reads GCC's objects, ar loads those of every compiler, which is slow.",
    value:
      '$(if $(and $(is-linux),$(filter file:ar,$(origin AR):$(AR)$(value POSIXLY_CORRECT))), \\\n    $(addprefix --plugin=,$(realpath $(gcc-plugin))))',
  },
  'lto-flag': { value: '$(if $(is-clang),-flto,-flto=auto)' },
  'lto-plugin': {
    isFunction: true,
    value:
      '$(realpath $(if $(is-clang),$(shell $(main-compiler) -print-resource-dir)/../../LLVMgold.so,$(gcc-plugin)))',
  },
  'lto-archive-flags': {
    why: "To index objects that are optimised at link time, ar needs their compiler's plugin. Apple's finds it alone.",
    isFunction: true,
    value:
      '$(if $(is-macos)$(filter-out file:$(value CROSS_COMPILE)ar,$(origin AR):$(AR)$(value POSIXLY_CORRECT)),, \\\n    $(addprefix --plugin=,$(lto-plugin)))',
  },
  'coverage-flags': { value: '--coverage $(if $(is-gcc),-fprofile-update=prefer-atomic)' },
  'plugin-flags': { value: '$(if $(is-macos),-bundle -undefined dynamic_lookup,-shared)' },
  'shared-flags': {
    why: 'Links the shared library $2, which programs will look for by the name $1.',
    isFunction: true,
    value:
      '$(if $(is-macos),-dynamiclib -install_name @rpath/$1, \\\n    -shared -Xlinker $(if $(is-windows),--out-implib=$2.a,-soname=$1))',
  },
  'with-version': {
    why: 'The name of the shared library $1 with the version $2.',
    isFunction: true,
    value: '$(if $(is-windows),$1,$(if $(is-macos),$(basename $1).$2.dylib,$1.$2))',
  },
  'run-path': { isFunction: true, value: '-Xlinker -rpath -Xlinker $(call shell-quote,$1)' },
  'run-path-from': {
    isFunction: true,
    value: '$(call run-path,$(if $(is-macos),@loader_path,$$ORIGIN)/$(call relative-path,$1,$2))',
  },
  'fixed-run-paths': {
    isFunction: true,
    value: '$(foreach to-folder,$(sort $(filter /%,$(1:$(out)/%=))),$(call run-path,$(subst ?, ,$(to-folder))))',
  },
  'run-paths': {
    why: 'Lets an output in the folders $1 find shared libraries in the folders $2, by a run path such as $ORIGIN/../lib. That holds after a move, and comes before LD_LIBRARY_PATH.',
    isFunction: true,
    value:
      '$(if $(is-windows),,$(if $(strip $2),$(foreach from-folder,$1,$(foreach to-folder, \\\n    $(sort $(filter $(out)/%,$2) $(filter-out /%,$2)),$(call run-path-from,$(from-folder),$(to-folder)))) \\\n    $(call fixed-run-paths,$2) $(if $(is-macos),,-Xlinker --disable-new-dtags)))',
  },
};

/**
 * Parses a piece of make's syntax from one of the tables, so that the variables that it names are noticed and get
 * defined.
 */
export function fromTable(syntax: string, host: boolean): Expression[] {
  const named = (name: string) => (name in FACTS ? forMachine(name, host) : name);
  return syntax.split(/(\$\([\w-]+\)|\$\(call [\w-]+|\$[<@]|\$\(<D\))/).map((piece, at): Expression => {
    if (at % 2 === 0) return piece;
    if (piece === '$(<D)') return inShell(folderOf('$<'));
    if (/[<@]/.test(piece)) return argument(piece);
    if (!piece.startsWith('$(call ')) return variable(named(piece.slice(2, -1)));
    const name = named(piece.slice('$(call '.length));
    return [`$(call ${name}`, mention(name)];
  });
}

/** Defines the facts among `used`, and those that they depend on. `compiler` names the compiler's variable. */
export function factsAmong(used: Set<string>, host: boolean, compiler: string): Statement[] {
  const wanted = new Set(used);
  const rows = Object.entries(FACTS)
    .toReversed()
    .flatMap(([fact, { value, isFunction, why }]) => {
      const name = forMachine(fact, host);
      if (!wanted.has(name)) return [];
      const expression = fromTable(
        value.replace('compiler-says', `answer-${compiler}`).replace('main-compiler', compiler),
        host,
      );
      for (const term of expression.flat()) if (typeof term === 'object' && 'name' in term) wanted.add(term.name);
      return [[...(why ? [comment(why)] : []), assign(name, isFunction ? '=' : ':=', expression)]];
    });
  return rows.reverse().flat();
}
