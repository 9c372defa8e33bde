// Prints a command's result to standard output.

/** A reader that stops early, as `head` does, is no error. */
export function print(text: string | Uint8Array): void {
  process.stdout.once('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.stderr.write(`gen-make: error: can't write the output: ${error.message}\n`);
    process.exitCode = 1;
  });
  process.stdout.write(text);
}
