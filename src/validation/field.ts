import type { Equations } from "../studies/field/schema";
import { solve } from "../studies/solve";
import { largestDifference, type ReferenceCase } from "./case";

const DUCT = { radius: 0.05, length: 0.2 };
const IMPEDANCE: [number, number] = [1.5, -1];
const FREQUENCIES = [500, 1200, 2400];

function againstSilencer(equations: Equations, mach: number): number {
  const { radius, length } = DUCT;
  const common = { version: 1, flow: { mach }, frequencies: FREQUENCIES } as const;
  const matched = solve({
    ...common,
    kind: "silencer",
    components: [{ type: "lined", ...DUCT, impedance: IMPEDANCE }],
  });
  const { curve } = solve({
    ...common,
    kind: "field",
    frequency: FREQUENCIES[0],
    geometry: {
      wall: [
        [0, radius],
        [length, radius],
      ],
    },
    walls: [{ impedance: IMPEDANCE }],
    equations,
  });
  return largestDifference(
    (curve.transmissionLoss ?? []).map((loss) => loss ?? NaN),
    matched.transmissionLoss,
  );
}

const WAYS = { downstream: 0.3, upstream: -0.3 };

export const fieldCases: ReferenceCase[] = (["galbrun", "goldstein"] as const).flatMap((equations) =>
  Object.entries(WAYS).map(([way, mach]) => ({
    id: `field/lined-duct-${equations}-${way}`,
    description: `The loss of a lined pipe in a uniform flow of Mach ${mach}, in dB`,
    source: "The silencer study's mode matching, which uses no mesh",
    tolerance: 0.2,
    isSlow: true,
    run: () => againstSilencer(equations, mach),
  })),
);
