/** Below this many digits, a figure that a 32-bit float holds exactly may well be meant. */
const NOISY_DIGITS = 12;

/** The shortest decimal that gives the same 32-bit float, if `value` is one in full: 304.77 for 304.7699890136719. */
export function withoutFloat32Noise(value: string): string {
  if (!value.includes('.') || value.replace(/^[-0.]+|\./g, '').length < NOISY_DIGITS) return value;
  const float = Math.fround(Number(value));
  // A spreadsheet keeps 15 digits of it.
  if (Math.abs(float / Number(value) - 1) > 1e-14 || Math.abs(float) < 1e-6) return value;
  let digits = 1;
  while (Math.fround(Number(float.toPrecision(digits))) !== float) digits++;
  return String(Number(float.toPrecision(digits)));
}
