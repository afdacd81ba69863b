import { abs, type Complex, divide, ONE, subtract } from "../numerics/complex";
import { carried } from "../studies/field/galbrun/end-waves";
import type { ReferenceCase } from "./case";
import { type Annulus, ANNULUS_GAS, annulusMode, fieldError, WALL_RADIUS } from "./galbrun-duct";

/** Of the mode towards +x, with 1 Pa on the outer wall at x = 0. */
interface Expected {
  wavenumber: Complex;
  attenuation: number;
  /** At `RADII`. */
  shape: readonly Complex[];
  /** Of the pressures at the duct's two ends. */
  ratio: Complex;
  power?: number;
  /** The paper's dB/m. */
  printed?: number;
}

const TOLERANCES = { wavenumber: 1e-6, shape: 1e-4, power: 1e-4, field: 0.02, printedLoss: 0.05, printedCutOff: 0.1 };
const RADII = [0.2, 0.4, 0.6, 0.8, 1];
const DECIBELS_PER_NEPER = 20 / Math.LN10;
const SHOOTING = "An independent shooting solver";
const PAPER = "Treyssède, Gabard and Ben Tahar (2003)";
const LAYERS = { profile: { type: "parabolic-layer", thickness: 0.08 }, measure: "mean" } as const;
const EIGHTH: Annulus = { frequency: 500, order: 8, radialOrder: 0, length: 2 };
const LINED: Annulus = { frequency: 1000, order: 10, radialOrder: 1, length: 2, hub: [5, 5], wall: [5, 5] };

const relative = (found: Complex, expected: Complex): number => abs(subtract(found, expected)) / abs(expected);

/** Each error over its tolerance. */
function modeErrors(annulus: Annulus, { wavenumber, attenuation, shape, ratio, power, printed }: Expected): number[] {
  const mode = annulusMode(annulus);
  const atWall = mode.at(WALL_RADIUS).pressure;
  const loss = -DECIBELS_PER_NEPER * mode.wavenumber[1];
  return [
    relative(mode.wavenumber, wavenumber) / TOLERANCES.wavenumber,
    Math.abs(loss - attenuation) / (DECIBELS_PER_NEPER * abs(wavenumber) * TOLERANCES.wavenumber),
    ...RADII.map((r, i) => abs(subtract(divide(mode.at(r).pressure, atWall), shape[i])) / TOLERANCES.shape),
    abs(subtract(carried(ONE, mode, annulus.length), ratio)) / TOLERANCES.shape,
    power ? Math.abs(mode.power() / abs(atWall) ** 2 / power - 1) / TOLERANCES.power : 0,
    printed ? Math.abs(loss - printed) / TOLERANCES.printedLoss : 0,
  ];
}

const annulusCase = (
  name: string,
  subject: string,
  annulus: Annulus,
  size: number,
  expected: Expected,
): ReferenceCase => ({
  id: `galbrun/${name}`,
  description: `${subject}: the mode and its finite-element field; the worst error over its tolerance`,
  source: expected.printed ? `${SHOOTING}; ${PAPER}` : SHOOTING,
  tolerance: 1,
  isSlow: annulus.wall !== undefined,
  run: () =>
    Math.max(...modeErrors(annulus, expected), fieldError(annulus, 4, size, expected.wavenumber) / TOLERANCES.field),
});

/** A mode's two wavenumbers meet at its cut-off, so the square of their difference is linear in f². */
function cutOff(mach: number): number {
  const [low, high] = [540, 600];
  const [below, above] = [low, high].map((frequency) => {
    const drift = (-mach * 2 * Math.PI * frequency) / (ANNULUS_GAS.soundSpeed * (1 - mach * mach));
    return (annulusMode({ ...EIGHTH, frequency, flow: { mach } }).wavenumber[0] - drift) ** 2;
  });
  return Math.sqrt((above * low ** 2 - below * high ** 2) / (above - below));
}

const CUT_OFFS: readonly { mach: number; exact: number; printed: number; wavenumber: Complex }[] = [
  { mach: 0, exact: 522.0478462, printed: 522, wavenumber: [0, -2.774084275] },
  { mach: -0.4, exact: 478.4647543, printed: 478.5, wavenumber: [7.593506279, 0] },
];

const swirlCase = (model: "complete" | "reduced", order: number, wavenumber: Complex): ReferenceCase => ({
  id: `galbrun/swirl-${model}-${order > 0 ? "with" : "against"}`,
  description: `Order ${order} in a lined annulus with shear and swirl, ${model} model: the relative L² error of the field`,
  source: `${SHOOTING}, on the case of Treyssède and Ben Tahar (2004)`,
  tolerance: TOLERANCES.field,
  isSlow: true,
  run: () => {
    const flow = { mach: -0.5, ...LAYERS, swirl: { rate: 20.50209774, vortex: 6.560671277, model } };
    return fieldError({ frequency: 650, order, radialOrder: 0, flow, wall: [5, 5], length: 2 }, 4, 0.16, wavenumber);
  },
});

export const galbrunCases: readonly ReferenceCase[] = [
  {
    id: "galbrun/cut-on-by-flow",
    description: "A flow cuts on the (8, 0) mode of an annulus; the worst error over its tolerance",
    source: `Zeros of a cross product of Bessel functions; ${PAPER}`,
    tolerance: 1,
    run: () =>
      Math.max(
        ...CUT_OFFS.flatMap(({ mach, exact, printed, wavenumber }) => {
          const found = cutOff(mach);
          return [
            Math.abs(found / exact - 1) / TOLERANCES.wavenumber,
            Math.abs(found - printed) / TOLERANCES.printedCutOff,
            relative(annulusMode({ ...EIGHTH, flow: { mach } }).wavenumber, wavenumber) / TOLERANCES.wavenumber,
          ];
        }),
      ),
  },
  annulusCase("no-flow-0-1", "A rigid annulus at rest", { frequency: 250, order: 0, radialOrder: 1, length: 2 }, 0.3, {
    wavenumber: [1.844651371, 0.0],
    attenuation: 0.0,
    shape: [
      [-1.949724872, 0.0],
      [-1.416604555, 0.0],
      [-0.3279245226, 0.0],
      [0.6358951322, 0.0],
      [1.0, 0.0],
    ],
    ratio: [-0.8537191937, 0.520733654],
    power: 0.001303465887,
  }),
  annulusCase("rigid-upstream-8-0", "A rigid annulus, against the flow", { ...EIGHTH, flow: { mach: -0.4 } }, 0.2, {
    wavenumber: [7.593506279, 0.0],
    attenuation: 0.0,
    shape: [
      [0.0001038408103, 0.0],
      [0.009625086406, 0.0],
      [0.1413067019, 0.0],
      [0.6035056985, 0.0],
      [1.0, 0.0],
    ],
    ratio: [-0.867346399, -0.497704957],
    power: 0.0001977566916,
  }),
  annulusCase("lined-uniform-10-1", "A lined annulus, against uniform flow", { ...LINED, flow: { mach: -0.5 } }, 0.1, {
    wavenumber: [27.1997818, -0.6442620783],
    attenuation: 5.59598931,
    shape: [
      [-0.0003508813758, -0.0001041752633],
      [-0.0852436797, -0.03093323435],
      [-1.040180552, -0.2652781403],
      [-0.7519330684, 0.1388440976],
      [1.0, 0.0],
    ],
    ratio: [-0.1506873633, 0.2308491155],
    printed: 5.6,
  }),
  annulusCase(
    "lined-sheared-10-1",
    "A lined annulus, against sheared flow",
    { ...LINED, flow: { mach: -0.5, ...LAYERS } },
    0.1,
    {
      wavenumber: [27.69632226, -0.1079787131],
      attenuation: 0.937891185,
      shape: [
        [-0.001046972475, -0.0001526072843],
        [-0.4646065148, -0.08447459647],
        [-3.735063098, -0.6155284429],
        [0.76321992, 0.2256934842],
        [1.0, 0.0],
      ],
      ratio: [0.3247108622, 0.7374466175],
      printed: 0.9,
    },
  ),
  swirlCase("complete", 10, [9.737257419, -1.315413569]),
  swirlCase("complete", -10, [16.80476325, -0.3152955995]),
  swirlCase("reduced", 10, [9.66835994, -1.337166067]),
];
