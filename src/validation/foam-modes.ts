import { abs, type Complex, subtract } from "../numerics/complex";
import type { Foam } from "../studies/foam/schema";
import type { SectionStudy } from "../studies/modes/schema";
import { solveModes } from "../studies/modes/solver";
import type { ReferenceCase } from "./case";

const TOLERANCES = { exact: 1e-4, printed: 1e-3 };

/** The printed roots are those of XFM with a loss factor of 0.1, although the paper's table gives it 0.05. */
const MATERIAL = {
  porosity: 0.98,
  flowResistivity: 13500,
  tortuosity: 1.7,
  viscousLength: 80e-6,
  thermalLength: 160e-6,
  frameDensity: 30,
  shearModulus: 2e5,
  lossFactor: 0.1,
  poissonRatio: 0.35,
};

const ROOTS: { mach: number; mounting: Foam["mounting"]; exact: Complex; printed?: Complex }[] = [
  { mach: 0, mounting: "clamped", exact: [17.140202, -4.7629254], printed: [17.135, -4.7643] },
  { mach: -0.2, mounting: "clamped", exact: [20.261112, -7.1192961], printed: [20.2572, -7.1227] },
  { mach: 0.3, mounting: "clamped", exact: [9.7114166, -2.8835499], printed: [9.7112, -2.8826] },
  { mach: 0.3, mounting: "clamped", exact: [12.680643, -2.6436387] },
  { mach: 0, mounting: "sliding", exact: [16.377967, -3.5983788] },
];

/** The endless pipe of Nennig et al. */
export const foamPipe = (mach: number, foam: Partial<Foam>): SectionStudy => ({
  version: 1,
  kind: "modes",
  gas: { soundSpeed: 341.97308, density: 1.213, kinematicViscosity: 1.84e-5 / 1.213, heatRatio: 1.4, prandtl: 0.71 },
  frequency: 600,
  section: { shape: "circle", radius: 0.06 },
  wall: { foam: { material: MATERIAL, thickness: 0.04, ...foam } },
  flow: { mach },
  order: 0,
  count: 3,
});

export const foamModeCases: ReferenceCase[] = [
  {
    id: "poroelastic-lining/infinite-duct-modes",
    description: "Modes of an endless foam-lined pipe in uniform flow. The worst error over its tolerance.",
    source: "A determinant of Bessel functions, confirmed by radial finite elements, to 1e-4; Nennig et al., to 1e-3",
    tolerance: 1,
    run: () =>
      Math.max(
        ...ROOTS.flatMap(({ mach, mounting, exact, printed }) => {
          const { modes } = solveModes(foamPipe(mach, { mounting }));
          const missOf = (kx: Complex): number =>
            Math.min(...modes.map(({ wavenumber }) => abs(subtract(wavenumber, kx)))) / abs(kx);
          return [missOf(exact) / TOLERANCES.exact, printed ? missOf(printed) / TOLERANCES.printed : 0];
        }),
      ),
  },
];
