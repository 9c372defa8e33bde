name: quadrature
description: Integrates a function by Simpson's rule
fflags: -std=f2008 -Wall -fimplicit-none

targets:
  quadrature:
    type: static
    sources: src
  pi:
    type: executable
    sources: app
    uses: quadrature
  unit:
    type: test
    each: file
    sources: tests
    uses: quadrature
