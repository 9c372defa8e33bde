name: calc
description: A calculator, by flex and bison
cflags: -Wall

targets:
  calc:
    type: executable
    sources: src
    libs: m
  sums:
    type: test
    command: $EMULATOR ${target:calc}
    stdin: tests/*.in
    expect_stdout: tests/${stem}.out
