// The headers that come with a C or C++ compiler, or with a Unix system.

const C_AND_UNIX = `
  assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic
  stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype
  aio alloca byteswap cpio dirent dlfcn elf endian err error execinfo fcntl features fnmatch ftw getopt glob grp iconv
  ifaddrs langinfo libgen link malloc memory monetary mqueue netdb paths poll pthread pty pwd regex sched search
  semaphore spawn strings syscall sysexits syslog tar termios ucontext ulimit unistd utime utmp utmpx wait wordexp
  cpuid cxxabi omp`;

const CXX = `
  algorithm any array atomic barrier bit bitset charconv chrono codecvt compare complex concepts condition_variable
  coroutine deque exception execution expected filesystem flat_map flat_set format forward_list fstream functional
  future generator initializer_list iomanip ios iosfwd iostream istream iterator latch limits list locale map mdspan
  memory memory_resource mutex new numbers numeric optional ostream print queue random ranges ratio regex
  scoped_allocator semaphore set shared_mutex source_location span spanstream sstream stack stacktrace stdexcept
  stop_token streambuf string string_view syncstream system_error thread tuple type_traits typeindex typeinfo
  unordered_map unordered_set utility valarray variant vector version`;

const STANDARD = new Set([...words(C_AND_UNIX).flatMap((name) => [`${name}.h`, `c${name}`]), ...words(CXX)]);

export function isStandardHeader(name: string): boolean {
  return STANDARD.has(name) || /^(?:(?:sys|arpa|netinet|bits)\/[\w+]+\.h|\w*intrin\.h)$/.test(name);
}

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}
