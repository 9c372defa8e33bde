name: shapes
version: 1.2.0
description: Areas of plane figures
cxx_std: c++17
cxxflags: -Wall -Wextra

configs:
  asan: {extends: debug, sanitize: [address, undefined]}

targets:
  geometry:
    type: shared
    sources: src/geometry
    public: {includes: include}
    install: true
  table:
    type: static
    sources: src/table
    public: {includes: src/table}
  shapes:
    type: executable
    sources: src/app
    uses: [geometry, table]
    install: true
  unit:
    type: test
    each: file
    sources: tests
    uses: geometry
