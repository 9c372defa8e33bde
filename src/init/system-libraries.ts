// Which library or pkg-config package a header belongs to.
import { remember, unique } from './collections.ts';

export interface SystemLibrary {
  package?: string;
  /** For where there is no such package. */
  libs: string[];
  flag?: string;
}

/** Each row is a pattern for the header, a package or `-`, and libraries. The first row that fits counts. */
const TABLE = String.raw`
  (math|tgmath|complex|fenv)\.h         -              m
  (pthread|threads|semaphore)\.h|thread|future  -      pthread
  dlfcn\.h                              -              dl
  (pty|libutil)\.h                      -              util
  crypt\.h                              -              crypt
  readline/.*                           -              readline
  editline/.*|histedit\.h               libedit        edit
  ncursesw/.*                           ncursesw       ncursesw
  n?curses\.h|ncurses/n?curses\.h|term(cap)?\.h  -     ncurses
  menu\.h                               -              menu ncurses
  panel\.h                              -              panel ncurses
  form\.h                               -              form ncurses
  zlib\.h                               -              z
  bzlib\.h                              -              bz2
  lzma\.h                               liblzma        lzma
  zstd\.h                               libzstd        zstd
  lz4(hc|frame)?\.h                     liblz4         lz4
  archive\.h                            libarchive     archive
  png\.h                                libpng         png
  jpeglib\.h                            libjpeg        jpeg
  tiffio\.h                             libtiff-4      tiff
  ft2build\.h                           freetype2      freetype
  cairo(/cairo)?\.h                     cairo          cairo
  SDL3/.*                               sdl3           SDL3
  SDL3_(image|ttf|mixer)/.*             sdl3-$1        SDL3_$1
  SDL/SDL_(image|ttf|mixer|net)\.h      SDL_$1         SDL_$1
  SDL/.*                                sdl            SDL
  (?:SDL2/)?SDL_(image|ttf|mixer|net)\.h  SDL2_$1      SDL2_$1
  (SDL2/)?SDL2_\w+\.h                   SDL2_gfx       SDL2_gfx
  (SDL2/)?SDL_opengl\.h                 gl             GL
  (SDL2/)?SDL(_\w+)?\.h                 sdl2           SDL2
  SFML/Graphics.*                       sfml-graphics  sfml-graphics sfml-window sfml-system
  SFML/Window.*                         sfml-window    sfml-window sfml-system
  SFML/Audio.*                          sfml-audio     sfml-audio sfml-system
  SFML/Network.*                        sfml-network   sfml-network sfml-system
  SFML/System.*                         sfml-system    sfml-system
  raylib\.h                             raylib         raylib
  allegro5/allegro_(\w+)\.h             allegro_$1-5   allegro_$1
  allegro5/.*                           allegro-5      allegro
  GLFW/.*                               glfw3          glfw
  GL/glew\.h                            glew           GLEW GL
  GL/(free)?glut\.h                     -              glut GLU GL
  GL/glu\.h                             glu            GLU GL
  GL/gl(x|ext)?\.h                      gl             GL
  vulkan/.*                             vulkan         vulkan
  AL/alc?\.h                            openal         openal
  alsa/.*                               alsa           asound
  portaudio\.h                          portaudio-2.0  portaudio
  sndfile\.h                            sndfile        sndfile
  X11/Xft/.*                            xft            Xft
  X11/extensions/Xinerama\.h            xinerama       Xinerama
  X11/extensions/(XShm|shape|dpms)\.h   xext           Xext
  X11/X(lib|util)\.h                    x11            X11
  xcb/xcb\.h                            xcb            xcb
  gtk/gtk\.h                            gtk+-3.0       gtk-3
  glib\.h                               glib-2.0       glib-2.0
  opencv2/.*                            opencv4        opencv_core
  Eigen/.*                              eigen3
  curl/.*                               libcurl        curl
  openssl/.*                            openssl        ssl crypto
  sodium\.h                             libsodium      sodium
  uv\.h                                 libuv          uv
  event2/.*                             libevent       event
  pcap(/pcap)?\.h                       libpcap        pcap
  zmq\.h(pp)?                           libzmq         zmq
  uuid/uuid\.h                          uuid           uuid
  (libusb-1.0/)?libusb\.h               libusb-1.0     usb-1.0
  sqlite3\.h                            sqlite3        sqlite3
  libpq-fe\.h                           libpq          pq
  libxml/.*                             libxml-2.0     xml2
  expat\.h                              expat          expat
  yaml\.h                               yaml-0.1       yaml
  json/json\.h                          jsoncpp        jsoncpp
  pcre2\.h                              libpcre2-8     pcre2-8
  gmp\.h                                -              gmp
  gmpxx\.h                              -              gmpxx gmp
  fftw3\.h                              fftw3          fftw3
  gsl/gsl_.*                            gsl            gsl gslcblas
  mpi\.h                                mpi            mpi
  Python\.h                             python3-embed
  boost/(filesystem|program_options|thread|regex)\.hpp  -  boost_$1
  gtest/.*                              gtest          gtest pthread
  gmock/.*                              gmock          gmock gtest pthread
  benchmark/benchmark\.h                benchmark      benchmark pthread
  check\.h                              check          check
  CUnit/.*                              cunit          cunit
  (fmt|spdlog|criterion|cppunit|yaml-cpp|assimp)/.*  $1  $1
  (cmocka|jansson|lua|tinyxml2)\.h      $1             $1`;

const ROWS = TABLE.trim()
  .split('\n')
  .map((row) => row.trim().split(/\s+/))
  .map(([header, ...names]) => ({ header: new RegExp(`^(?:${header})$`), names: names.join(' ') }));

const made = new Map<string, SystemLibrary>();
const byHeader = new Map<string, SystemLibrary | undefined>([['omp.h', { libs: [], flag: '-fopenmp' }]]);

/** Equal libraries are the same object. */
export function systemLibrary(packageName: string | undefined, ...libs: string[]): SystemLibrary {
  return remember(made, [packageName, ...libs].join(' '), () => ({ package: packageName, libs }));
}

export function libraryOfHeader(name: string): SystemLibrary | undefined {
  return remember(byHeader, name, () => {
    const row = ROWS.find(({ header }) => header.test(name));
    if (!row) return undefined;
    const [packageName, ...libs] = name.replace(row.header, row.names).split(' ');
    return systemLibrary(packageName === '-' ? undefined : packageName, ...libs);
  });
}

/** What a header that isn't in the table suggests as a library's name: `foo` for <foo.h> and <libfoo/bar.h>. */
export function libraryNameIn(header: string): string | undefined {
  return /^(?:lib)?([a-z][\w+-]*)[./]/.exec(header.toLowerCase())?.[1];
}

/** For tests that have no main() and no runner in the tree. */
export function runnerLibrary(headers: string[]): SystemLibrary | undefined {
  const uses = (pattern: RegExp) => headers.some((header) => pattern.test(header));
  if (uses(/^g(?:test|mock)\//)) return systemLibrary('gtest_main', 'gtest_main', 'gtest', 'pthread');
  if (uses(/^catch2\/catch_/)) return systemLibrary('catch2-with-main', 'Catch2Main', 'Catch2');
  return uses(/^criterion\//) ? libraryOfHeader('criterion/criterion.h') : undefined;
}

/** Tried in turn where a link lacks a symbol. */
export const USUAL_LIBRARIES = ['m', 'pthread', 'dl', 'rt', 'util', 'atomic', 'ncursesw', 'tinfo'];

/** The symbols that a link lacked, as GNU ld, lld and Apple's linker word it. */
export function undefinedIn(complaint: string): string[] {
  const matches = complaint.matchAll(
    /undefined reference to (?:symbol )?[`'](.+)'|undefined symbol: (.+)|"_?(.+)", referenced/g,
  );
  return unique(Array.from(matches, (match) => match[1] ?? match[2] ?? match[3] ?? ''));
}
