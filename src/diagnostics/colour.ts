// Colours text, but only on a terminal, and not if NO_COLOR is set.

export type Palette = Record<'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'cyan', (text: string) => string>;

function palette(paint: (code: number) => (text: string) => string): Palette {
  return { bold: paint(1), dim: paint(2), red: paint(31), yellow: paint(33), green: paint(32), cyan: paint(36) };
}

export const PLAIN = palette(() => (text) => text);
const COLOURED = palette((code) => (text) => `\x1b[${code}m${text}\x1b[0m`);

export function wantsColour(stream: { isTTY?: boolean }, env = process.env): boolean {
  return stream.isTTY === true && !env.NO_COLOR && env.TERM !== 'dumb';
}

export function paletteFor(stream: { isTTY?: boolean }): Palette {
  return wantsColour(stream) ? COLOURED : PLAIN;
}
