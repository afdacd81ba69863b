import { biotMedium, biotWaves } from "../materials/biot";
import { abs, subtract } from "../numerics/complex";
import type { SilencerStudy } from "../studies/silencer/schema";
import { solveSilencer } from "../studies/silencer/solver";
import { largestDifference, type ReferenceCase } from "./case";
import { AIR, FLOW, type LossPoint, MOUNTING, SCREENS, SILENCER, WAVES } from "./poroelastic-lining-data";

const SOURCE =
  "An independent solver for the silencer of Nennig et al.: high-order elements in the foam, and the airway's exact " +
  "Fourier response";

function foamSilencer({ material, mounting, frequency, mach = 0, layer, screen }: LossPoint): SilencerStudy {
  const extras = {
    ...(layer && { boundaryLayer: layer * SILENCER.radius }),
    ...(screen && { screen: { impedance: screen } }),
  };
  return {
    version: 1,
    kind: "silencer",
    gas: AIR,
    flow: { mach },
    frequencies: [frequency],
    components: [{ type: "foam", ...SILENCER, material, mounting, ...extras }],
  };
}

function lossCase(name: string, description: string, tolerance: number, points: LossPoint[]): ReferenceCase {
  const lossOf = (point: LossPoint): number =>
    [...solveSilencer(foamSilencer(point))].at(-1)?.result.transmissionLoss[0] ?? NaN;
  return {
    id: `poroelastic-lining/${name}`,
    description,
    source: SOURCE,
    tolerance,
    run: () =>
      largestDifference(
        points.map(lossOf),
        points.map(({ loss }) => loss),
      ),
  };
}

function waveError({ material, frequency, expected }: (typeof WAVES)[number]): number {
  const medium = biotMedium(material, AIR, frequency);
  const { compressional, shear } = biotWaves(medium, frequency);
  const found = [medium.fluidDensity, medium.fluidModulus, ...compressional, shear];
  return Math.max(...expected.map((value, i) => abs(subtract(found[i], value)) / abs(value)));
}

export const poroelasticLiningCases: ReferenceCase[] = [
  {
    id: "poroelastic-lining/biot-waves",
    description: "The equivalent fluid and Biot's three wavenumbers in two foams; relative error",
    source: "Closed form, for the foams of Nennig et al.",
    tolerance: 1e-6,
    run: () => Math.max(...WAVES.map(waveError)),
  },
  lossCase("mounting", "Transmission loss of two foams, clamped and sliding; dB", 0.3, MOUNTING),
  lossCase("flow", "Transmission loss of a foam in uniform and sheared flow, both ways; dB", 0.5, FLOW),
  lossCase("screens", "Transmission loss of a foam behind two perforated screens; dB", 0.3, SCREENS),
];
