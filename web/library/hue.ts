/** A colour that always goes with one name, for generated art. */
export function hueOf(name: string): number {
  return [...name].reduce((hue, sign) => (hue * 31 + (sign.codePointAt(0) ?? 0)) % 360, 7);
}
