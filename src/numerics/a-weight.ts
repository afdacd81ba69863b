/** The A-weighting of IEC 61672-1, as a factor on power that is 1 at 1 kHz. */
export function aWeight(frequency: number): number {
  const pole = (corner: number): number => 1 / (1 + (corner / frequency) ** 2);
  return 10 ** 0.2 * pole(20.599) ** 2 * pole(107.65) * pole(737.86) * (1 - pole(12194.2)) ** 2;
}
