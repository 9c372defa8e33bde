// The machine's processor, by the name that GNU tools give it.
const GNU_NAMES: Record<string, string> = { x64: 'x86_64', arm64: 'aarch64', ia32: 'i386', ppc64: 'powerpc64le' };

export const PROCESSOR = GNU_NAMES[process.arch] ?? process.arch;
