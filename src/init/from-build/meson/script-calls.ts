// Finds calls in the text of meson.build, for what introspection leaves out.

const UP_TO_CLOSING_PARENTHESIS = /^(?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*/;

/** The text between the parentheses of each statement that calls the function. */
export function callsOf(name: string, scripts: string): string[] {
  const rests = scripts.split(new RegExp(String.raw`^\s*${name}\s*\(`, 'm')).slice(1);
  return rests.map((rest) => UP_TO_CLOSING_PARENTHESIS.exec(rest)?.[0] ?? '');
}
