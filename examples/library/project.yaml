name: squash
version: 1.4.2
description: Run-length coding
c_std: c99
cflags: -Wall -Wextra
optional_flags: -Wshadow -Wformat-signedness

checks:
  HAVE_STDINT_H: {header: stdint.h}
  HAVE_VISIBILITY: {compiles: '__attribute__((visibility("default"))) int squash;'}
require: {HAVE_STDINT_H: squash needs a C99 library}

targets:
  config:
    type: template
    inputs: include/squash_config.h.in
  squash:
    type: library
    sources: src
    public: {includes: include, uses: config}
    when:
      HAVE_VISIBILITY: {cflags: -fvisibility=hidden}
    install:
      header_dir: squash
      pkg_config: {name: libsquash}
      cmake: {package: Squash}
  tool:
    type: executable
    output: squash
    sources: tool
    uses: squash
    install: {links: unsquash}
  manual:
    type: template
    inputs: doc/squash.1.in
    install: {to: "${mandir}/man1", links: unsquash.1}
  notes:
    type: data
    inputs: doc/*.txt
    install: ${docdir}
  unit:
    type: test
    each: file
    sources: tests
    uses: squash
