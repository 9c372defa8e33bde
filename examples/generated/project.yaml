name: primes
config_header: config.h

options:
  LIMIT: {default: 50, help: Tabulate the primes below this}

checks:
  HAVE_UNISTD_H: {header: unistd.h}

targets:
  sieve:
    type: executable
    sources: tools/sieve.c
    host: true
  table:
    type: generate
    command: ${target:sieve} ${LIMIT} > ${out}
    outputs: primes.h
  primes:
    type: executable
    sources: src
    uses: table
