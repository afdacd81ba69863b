import { z } from "zod";
import { add, type Complex, divide, ONE, ZERO } from "../../numerics/complex";
import { field } from "../fields";

const branch = field(
  z.strictObject({
    resistance: field(z.number().min(0).max(1e6), {
      title: "Resistance",
      description: "R, over ρc.",
      slider: [0, 5],
      initial: 0.5,
    }),
    inertance: field(z.number().min(1e-9).max(1e3), {
      title: "Inertance",
      description: "X: the mass per area, over ρc.",
      unit: "s",
      slider: [1e-5, 1e-2],
      logarithmic: true,
      initial: 2e-4,
    }),
    stiffness: field(z.number().min(0).max(1e10), {
      title: "Stiffness",
      description: "K: the stiffness per area, over ρc.",
      unit: "1/s",
      slider: [1e3, 1e6],
      logarithmic: true,
      initial: 1e4,
    }),
  }),
  { title: "Branch" },
);

export const branches = field(z.array(branch).min(1).max(16), {
  title: "Parallel branches",
  description: "Masses on springs and dampers, side by side: 1/Z = Σ 1/(R + iωX + K/iω).",
  initial: [{ resistance: 0.5, inertance: 2e-4, stiffness: 1e4 }],
});

export type WallBranch = z.infer<typeof branch>;

/** Over ρc, at the complex rate s = iω. */
export function branchesAt(all: readonly WallBranch[], s: Complex): Complex {
  let admittance = ZERO;
  for (const { resistance, inertance, stiffness } of all) {
    const own = add([resistance + inertance * s[0], inertance * s[1]], divide([stiffness, 0], s));
    if (!own[0] && !own[1]) return ZERO;
    admittance = add(admittance, divide(ONE, own));
  }
  return divide(ONE, admittance);
}

/** Over ρc, at a frequency in Hz. */
export const branchesImpedance = (all: readonly WallBranch[], frequency: number): Complex =>
  branchesAt(all, [0, 2 * Math.PI * frequency]);
