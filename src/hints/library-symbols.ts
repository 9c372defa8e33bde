// Which well-known library a symbol belongs to.
import { libraryOfHeader, runnerLibrary, systemLibrary } from '../init/system-libraries.ts';
import type { SystemLibrary } from '../init/system-libraries.ts';

const MATHS = `c?a?(?:sin|cos|tan)h? atan2 sincos c?sqrt cbrt hypot c?pow c?exp exp2 exp10 expm1 c?log log2 log10 log1p logb
  floor ceil trunc l?l?round l?l?rint nearbyint fmod remainder remquo fmax fmin fdim fma fabs erfc? [lt]gamma nextafter
  cabs carg`;

/** Each row is a header, which init's table knows the library of, and patterns for what it declares. */
const TABLE = String.raw`
  math.h               (?:${MATHS.split(/\s+/).join('|')})[fl]? fe(?:get|set)round fe(?:test|clear|raise)except
  pthread.h            pthread_\w+ sem_(?:init|wait|post|open|destroy) thrd_\w+ mtx_\w+
  dlfcn.h              dl(?:open|sym|close|error|addr)
  omp.h                omp_\w+ GOMP_\w+ __kmpc_\w+
  pty.h                openpty forkpty
  crypt.h              crypt(?:_r)?
  readline/readline.h  readline add_history rl_\w+
  curses.h             initscr endwin stdscr (?:mv)?w?printw w?refresh wgetch (?:no)?(?:cbreak|echo) keypad tgetent
  zlib.h               (?:de|in)flate(?:Init2?_|End|Reset)? compress(?:2|Bound)? uncompress gz(?:open|read|write|close)
  zlib.h               zlibVersion crc32 adler32
  bzlib.h              BZ2_\w+
  lzma.h               lzma_\w+
  zstd.h               ZSTD_\w+
  lz4.h                LZ4F?_\w+
  archive.h            archive_(?:read|write|entry)_\w+
  png.h                png_\w+
  jpeglib.h            jpeg_\w+
  tiffio.h             TIFF[A-Z]\w+
  ft2build.h           FT_[A-Z]\w+
  cairo.h              cairo_\w+
  SDL_image.h          IMG_[A-Z]\w+
  SDL_ttf.h            TTF_[A-Z]\w+
  SDL_mixer.h          Mix_[A-Z]\w+
  SDL.h                SDL_[A-Za-z]\w+
  SFML/Audio.hpp       sf::(?:Sound|Music).*
  SFML/Graphics.hpp    sf::.*
  raylib.h             InitWindow WindowShouldClose BeginDrawing
  GLFW/glfw3.h         glfw[A-Z]\w+
  GL/glew.h            _*glew[A-Z]\w+
  GL/glut.h            glut[A-Z]\w+
  GL/glu.h             glu[A-Z]\w+
  GL/gl.h              gl[A-Z]\w+
  vulkan/vulkan.h      vk[A-Z]\w+
  alsa/asoundlib.h     snd_(?:pcm|mixer|seq)_\w+
  X11/Xlib.h           X(?:OpenDisplay|CloseDisplay|Create\w*Window|MapWindow|NextEvent)
  gtk/gtk.h            gtk_\w+
  opencv2/core.hpp     cv::.*
  curl/curl.h          curl_\w+
  openssl/ssl.h        (?:SSL|EVP|BIO|X509|OPENSSL|SHA\d+|MD5)_\w+ SHA(?:1|256|512) RAND_bytes
  sodium.h             sodium_\w+
  uv.h                 uv_\w+
  pcap.h               pcap_\w+
  zmq.h                zmq_\w+
  uuid/uuid.h          uuid_(?:generate|parse|unparse)\w*
  libusb.h             libusb_\w+
  sqlite3.h            sqlite3_\w+
  libpq-fe.h           PQ[a-z]\w+
  libxml/parser.h      xml[A-Z]\w+
  expat.h              XML_[A-Z]\w+
  pcre2.h              pcre2_\w+
  gmp.h                __gmp\w+
  fftw3.h              fftw_\w+
  gsl/gsl_math.h       gsl_\w+
  mpi.h                MPI_\w+
  Python.h             _?Py[A-Z_]\w+
  lua.h                luaL?_\w+
  gtest/gtest.h        testing::.*
  fmt/core.h           fmt::v\d+::.*
  spdlog/spdlog.h      spdlog::.*
  yaml-cpp/yaml.h      YAML::.*
  json/json.h          Json::.*
  cmocka.h             _cmocka_\w+`;

const ROWS = TABLE.trim()
  .split('\n')
  .map((row) => row.trim().split(/\s+/))
  .map(([header, ...symbols]) => ({ header: header!, symbol: new RegExp(`^(?:${symbols.join('|')})$`) }));

/** What a C program lacks when it links an archive of C++. */
const CXX_RUNTIME = /^(?:__gxx_personality_\w+|__cxa_(?:throw|begin_catch)|operator (?:new|delete)\b.*)$/;

/** `given` are the words of the link's command. */
export function libraryOfSymbol(symbol: string, given: Set<string>): SystemLibrary | undefined {
  if (symbol === 'main') return given.has('-lgtest') ? runnerLibrary(['gtest/gtest.h']) : undefined;
  if (CXX_RUNTIME.test(symbol)) return systemLibrary(undefined, process.platform === 'darwin' ? 'c++' : 'stdc++');
  const row = ROWS.find((each) => each.symbol.test(symbol));
  return row && libraryOfHeader(row.header);
}
