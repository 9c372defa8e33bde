// What CMake, Meson, Premake and hand-written Makefiles call the things that project.yaml has.

/** From a hint to the words that get it. Those are in lower case, without separators or CMake's `target_` and `add_`. */
const KEYS: Record<string, string> = {
  "'uses' for targets, and 'libs' for system libraries": 'linklibraries links libraries linkwith link',
  "'uses' for targets, and 'pkg_config' for installed packages": 'dependencies dependency deps depends requires needs',
  "'includes'": 'includedirs includedirectories includepaths incdirs inc headers hdrs',
  "'system_includes'": 'sysincludedirs externalincludedirs isystem',
  "'defines'": 'compiledefinitions definitions macros',
  "'defines', 'includes' or 'flags'": 'cppflags',
  "'cflags', 'cxxflags' or 'flags'": 'compileoptions compileflags compilerflags buildoptions copts warnings optimize',
  "'cflags'": 'cargs',
  "'cxxflags'": 'cppargs',
  "'fflags'": 'fortranargs',
  "'ldflags'": 'linkoptions linkflags linkerflags linkargs linkopts lflags',
  "'libs'": 'ldlibs syslinks',
  "'lib_dirs'": 'linkdirectories linkdirs librarydirs',
  "'c_std'": 'cstandard cdialect',
  "'cxx_std'": 'cxxstandard cppstd cppstandard cppdialect',
  "'c_std' or 'cxx_std'": 'std standard',
  "'pkg_config'": 'findpackage packages pkgcheckmodules',
  "'sources'": 'src srcs sourcefiles sourcedirs srcdir',
  "'exclude'": 'removefiles ignore',
  "'type'": 'kind',
  "'output'": 'outputname targetname',
  "'sanitize'": 'sanitizer sanitizers bsanitize asan ubsan tsan',
  "'lto'": 'interproceduraloptimization ipo blto linktimeoptimization',
  "'coverage' in a config": 'bcoverage gcov',
  "'pch'": 'precompileheaders pchheader cpppch cpch',
  "'subprojects'": 'subdirectory subdirectories subdirs subdir',
  "'configs'": 'configurations buildtypes profiles',
  "'name'": 'project projectname',
  "'build_dir'": 'binarydir objdir outputdir outdir',
  "'cc' or 'cxx' in a config, or run make CC=clang": 'compiler toolset toolchain',
  "'command'": 'cmd run script',
  "'targets'": 'executables programs',
};

const TYPES: Record<string, string> = {
  "'executable'": 'exe program binary bin app application consoleapp',
  "'static'": 'staticlibrary staticlib archive',
  "'shared'": 'sharedlibrary sharedlib dynamic dll so',
  "'library'": 'lib bothlibraries',
  "'module'": 'plugin sharedmodule',
  "'interface'": 'headeronly headers imported prebuilt',
  "'generate'": 'customcommand generator',
  "'template'": 'configurefile configure',
  "'task'": 'custom customtarget phony runtarget utility',
  "'cpp'": 'c++ cxx',
  "'directory'": 'dir folder',
};

const CONDITIONS: Record<string, string> = {
  "'macos'": 'apple darwin osx mac macosx',
  "'windows'": 'win32 win64 win mingw',
  "'x86_64'": 'amd64 x64',
  "'aarch64'": 'arm64',
  "'x86'": 'i386 i686 ia32',
  "'solaris'": 'sunos illumos',
  "'cross'": 'crosscompiling',
  "'unix'": 'posix',
  "'gcc'": 'gnu',
};

function translator(table: Record<string, string>): (word: string) => string | undefined {
  return (word) => {
    const bare = word.toLowerCase().replace(/^(cmake|target|add)_|[-_ ]/g, '');
    const ours = Object.keys(table).find((key) => table[key]!.split(' ').includes(bare));
    return ours && `write ${ours}`;
  };
}

export const hintForForeignKey = translator(KEYS);
export const hintForForeignValue = translator(TYPES);
export const hintForForeignCondition = translator(CONDITIONS);
