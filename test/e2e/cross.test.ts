// Cross-compiling for 64-bit ARM Linux, which runs under qemu, and for a bare Cortex-M.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { configured, REPOSITORY, sandbox } from '../support/sandbox.ts';
import { steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';
import { expectSettled } from './languages.ts';

const QEMU = ['-L', '/usr/aarch64-linux-gnu'];
const EMULATOR = `EMULATOR=qemu-aarch64 ${QEMU.join(' ')}`;
const CROSS = 'CROSS_COMPILE=aarch64-linux-gnu-';
const ELF_MACHINE = { arm: 40, aarch64: 183 };

const machineOf = (project, file) => readFileSync(project.path(file)).readUInt16LE(18);

describe('aarch64', () => {
  test('a program and its tests run under qemu, and its generator runs here', async (context) => {
    needs(context, 'aarch64-linux-gnu-g++', 'qemu-aarch64');
    if (process.arch !== 'x64') context.skip('needs an x86-64 machine');
    const project = await configured({
      'project.yaml': `name: demo
configs:
  board: {extends: debug, cross_compile: aarch64-linux-gnu-}
targets:
  machine:
    type: static
    sources: machine.c
    when:
      aarch64: {defines: 'MACHINE="aarch64"'}
      x86_64: {defines: 'MACHINE="x86_64"'}
  tool: {type: executable, host: true, sources: tool.c, uses: machine}
  builder: {type: generate, command: '\${target:tool} > \${out}', outputs: builder.h}
  seven: {type: shared, sources: seven.S, if: aarch64}
  app: {type: executable, sources: main.cpp, uses: [machine, builder, seven]}
  unit: {type: test, sources: unit.c, uses: seven}
`,
      'machine.c': 'const char *machine(void) { return MACHINE; }\n',
      'tool.c': `#include <stdio.h>
const char *machine(void);
int main(void) { printf("#define BUILDER \\"%s\\"\\n", machine()); }
`,
      'seven.S': '.globl seven\n.type seven, %function\nseven: mov w0, #7\nret\n',
      'main.cpp': `#include <stdio.h>
#include "builder.h"
extern "C" { const char *machine(); int seven(); }
int main() { printf("%s on %s, %d\\n", machine(), BUILDER, *new int(seven())); }
`,
      'unit.c': 'int seven(void);\nint main(void) { return seven() != 7; }\n',
    });
    await project.make('-j8', CROSS, 'CFLAGS=-march=armv8-a');
    expect(await project.print('qemu-aarch64', [...QEMU, 'build/debug/bin/app'])).toBe('aarch64 on x86_64, 7');
    await expectSettled(project, CROSS, 'CFLAGS=-march=armv8-a');

    project.env.CC = 'cc';
    expect((await project.make('-j8', 'board', 'test', EMULATOR)).stdout).toContain('1 passed, 0 failed');
    expect(machineOf(project, 'build/board/test/unit')).toBe(ELF_MACHINE.aarch64);
    expect((await project.make('CONFIG=board', 'run-app', EMULATOR)).stdout).toContain('aarch64 on x86_64, 7');

    project.replace('seven.S', '#7', '#8');
    expect((await project.tryMake('CONFIG=board', 'test', EMULATOR)).stdout).toContain('0 passed, 1 failed');
  });

  test("packages and checks are the target's", async (context) => {
    needs(context, 'aarch64-linux-gnu-gcc', 'qemu-aarch64', 'pkg-config');
    const described = (number) => `Name: n\nDescription: n\nVersion: 1\nCflags: -DNUMBER=${number}\n`;
    const project = await configured({
      'project.yaml': `name: demo
checks: {NEON: {header: arm_neon.h}}
targets:
  app: {type: executable, sources: main.c, pkg_config: number, when: {NEON: {defines: MORE=100}}}
`,
      'main.c': '#include <stdio.h>\nint main(void) { printf("%d", NUMBER + MORE); }\n',
      'here/number.pc': described(1),
      'there/number.pc': described(2),
      'tools/aarch64-linux-gnu-pkg-config': '#!/bin/sh\nPKG_CONFIG_PATH=there exec pkg-config "$@"\n',
    });
    project.env.PKG_CONFIG_PATH = 'here';
    project.env.PATH = `${project.path('tools')}:${project.env.PATH}`;
    await project.make(CROSS);
    expect(await project.print('qemu-aarch64', [...QEMU, 'build/debug/bin/app'])).toBe('102');
    expect((await project.tryMake('CROSS_COMPILE=none-')).stderr).toMatch(/needs the command none-gcc/);
  });
});

test('the firmware example links a Cortex-M image, and tests its logic here', async (context) => {
  needs(context, 'arm-none-eabi-gcc');
  const project = sandbox();
  const example = join(REPOSITORY, 'examples/firmware');
  cpSync(example, project.root, { recursive: true, filter: (path) => path !== join(example, 'build') });
  await project.genMake('configure');
  const image = () => readFileSync(project.path('build/board/gen/image/beacon.bin'));

  await project.make('-j8', 'board');
  expect(machineOf(project, 'build/board/bin/beacon.elf')).toBe(ELF_MACHINE.arm);
  // The vector table opens with the top of the stack, and a Thumb address in flash.
  expect(image().readUInt32LE(0)).toBe(0x20005000);
  expect(image().readUInt32LE(4) & 0xffff0001).toBe(0x08000001);
  expect(project.read('build/board/gen/image/beacon.hex')).toMatch(/^:020000040800F2[^]*:00000001FF\s*$/);
  await expectSettled(project, 'board');

  project.replace('board/flash.ld', 'LENGTH = 20K', 'LENGTH = 8K');
  expect(steps(await project.make('board'))).toEqual(['GEN image', 'LINK build/board/bin/beacon.elf']);
  expect(image().readUInt32LE(0)).toBe(0x20002000);

  expect((await project.make('-j8', 'all', 'test')).stdout).toContain('1 passed, 0 failed');
  expect(project.exists('build/debug/bin/beacon.elf')).toBe(false);
});
