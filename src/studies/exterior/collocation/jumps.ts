import { type CurvedElements, WEIGHT } from "../../../bem/collocation/rules";
import { absSquared, type Complex, subtract } from "../../../numerics/complex";
import { gaussRule } from "../../../numerics/quadrature";

/** The error over the jump, in the mean square, for each degree: measured with plane waves on spheres and boxes. */
const SHARES = [0.55, 0.75, 0.42];

/**
 * The true pressure is continuous, so the jumps between elements measure the error between the nodes, which is an
 * order above that at them. Each error is relative to the root mean square pressure.
 */
export function jumpErrors(
  elements: CurvedElements,
  valueAt: (cell: number, xi: number, eta: number) => Complex,
): { each: number[]; overall: number } {
  const { cells } = elements.surface;
  const { points, weights } = gaussRule(3);
  const onSide = (cell: number, side: number, t: number): Complex =>
    valueAt(cell, [t, 1 - t, 0][side], [0, t, 1 - t][side]);
  const sides = new Map<string, [number, number]>();
  cells.forEach((corners, cell) =>
    corners.forEach((from, side) => sides.set(`${from} ${corners[(side + 1) % 3]}`, [cell, side])),
  );
  let [area, square, wrong] = [0, 0, 0];
  const jumps = cells.map((corners, cell) => {
    const own = elements
      .smoothRule(cell, 0)
      .reduce((sum, value, at) => (at % elements.stride === WEIGHT ? sum + value : sum), 0);
    let jump = 0;
    corners.forEach((from, side) => {
      const [other, otherSide] = sides.get(`${corners[(side + 1) % 3]} ${from}`) as [number, number];
      points.forEach((t, i) => {
        const here = onSide(cell, side, t);
        jump += (weights[i] * absSquared(subtract(here, onSide(other, otherSide, 1 - t)))) / 3;
        square += (own * weights[i] * absSquared(here)) / 3;
      });
    });
    area += own;
    wrong += own * jump;
    return jump;
  });
  const share = square === 0 ? 0 : SHARES[elements.basis.degree] / Math.sqrt(square);
  return { each: jumps.map((jump) => share * Math.sqrt(jump * area)), overall: share * Math.sqrt(wrong) };
}
