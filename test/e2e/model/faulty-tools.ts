// Stand-ins for cc, c++ and ar that run the real tool, and on request cut its output short and stop the build,
// or save one of its inputs before the step ends.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { MAKE, TOOL_PATH } from '../../support/make-under-test.ts';
import { findTool } from '../../support/tools.ts';

/** Shell lines for a step that has written the files in $written. A generator's script can end with them too.
 * They cut only files in the project, which have relative paths, whatever a tool was called with. */
export const STOP_HERE = `if test -n "$SAVE_TO"; then
  test ! -e ../saved || { "$SAVE_WITH" ../saved "$SAVE_TO" && rm -f ../saved && touch $written; }
  exit
fi
for file in $written; do
  case $file in /*) continue ;; esac
  head -c $(($(wc -c < "$file") / 2)) "$file" > "$file.cut" && cat "$file.cut" > "$file" && rm "$file.cut"
done
test "$STOP_BY" = failing || kill -s "$STOP_BY" -- "-$MAKE_GROUP" $$
exit 1
`;

// Plain ar loads every linker plugin that is installed, which can take longer than a compile.
export const realTool = (tool) => (tool === 'ar' && findTool('gcc-ar')) || join(TOOL_PATH, tool);

const wrapper = (tool) => `#!/bin/sh
real='${realTool(tool)}'
PATH='${TOOL_PATH}'
test -n "$STOP_AT" || exec "$real" "$@"
step= written= previous=
for word; do
  case $previous in -o) written="$written $word" step=\${step:-link} ;; -MF) written="$written $word" ;; esac
  case $word in *.c | *.cpp) step=$word ;; esac
  previous=$word
done
${tool === 'ar' ? 'step=archive written=$2' : ''}
test "$step" = "$STOP_AT" || exec "$real" "$@"
"$real" "$@"
${STOP_HERE}`;

export function useFaultyTools(project) {
  project.write(Object.fromEntries(['cc', 'c++', 'ar'].map((tool) => [`../faulty/${tool}`, wrapper(tool)])));
  project.env.PATH = project.path('../faulty') + delimiter + project.env.PATH;
  return project;
}

/**
 * Runs make until the step `at`: a source's path, `archive`, `link` or `generator`.
 * `by` is `failing`, as on a full disk, or a signal for make's own process group, as a terminal sends it.
 */
export async function stoppedMake(project, { at, by }, args = [], env = {}) {
  const result = await new Promise((done, fail) => {
    const child = spawn('sh', ['-c', 'export MAKE_GROUP=$$; exec "$@"', 'sh', MAKE, ...args], {
      cwd: project.root,
      env: { ...project.env, ...env, STOP_AT: at, STOP_BY: by },
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: true,
    });
    const texts = { stdout: '', output: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => ((texts.stdout += text), (texts.output += text)));
    child.stderr.setEncoding('utf8').on('data', (text) => (texts.output += text));
    child.on('error', fail).on('close', (status, signal) => done({ ...texts, status, signal }));
  });
  awaitNextFileTime(project);
  return result;
}

/** Returns once a file written from now on is newer than all written so far: a few milliseconds on most disks. */
export function awaitNextFileTime(project) {
  const probe = project.path('../clock');
  const now = () => (fs.writeFileSync(probe, '.'), fs.statSync(probe, { bigint: true }).mtimeNs);
  for (const start = now(); now() === start;);
}
