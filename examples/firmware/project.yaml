# `make board` builds the image for an STM32F103. `make test` runs the same logic on this machine.
name: beacon
description: Blinks a message in Morse code
cflags: -Wall -Wextra

configs:
  board:
    cross_compile: arm-none-eabi-
    flags: -mcpu=cortex-m3 -mthumb -Os -ffreestanding -ffunction-sections
    ldflags: -nostdlib -Wl,--gc-sections

targets:
  morse:
    type: static
    sources: src
    public: {includes: src}
  beacon:
    type: executable
    if: board
    output: beacon.elf
    sources: board
    linker_script: board/flash.ld
    uses: morse
  image:
    type: generate
    if: board
    outputs: [beacon.bin, beacon.hex]
    command:
      - $OBJCOPY -O binary ${target:beacon} ${out_dir}/beacon.bin
      - $OBJCOPY -O ihex ${target:beacon} ${out_dir}/beacon.hex
  unit:
    type: test
    if: not board
    sources: tests
    uses: morse
