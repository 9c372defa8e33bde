// Reads what a run of make did from its one line a step.

const STEP = /^(?:CC|CXX|FC|NASM|NVCC|WINDRES|CMAKE|MESON|FETCH|AR|LINK|GEN|FLEX|BISON|RUN|COPY) .+$/gm;

/** Such as `LINK build/debug/bin/app`, sorted. */
export function steps({ stdout }) {
  return (stdout.match(STEP) ?? []).sort();
}

/** The sources that were compiled, sorted. */
export function compiled(result) {
  return steps(result)
    .flatMap((step) => /^(?:CC|CXX|FC|NASM) (.+)/.exec(step)?.[1] ?? [])
    .sort();
}
