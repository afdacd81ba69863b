import { abs, type Complex, subtract } from "../numerics/complex";
import { runHere } from "../numerics/work";
import { endless } from "../studies/exterior/endless/method";
import { omegaOf } from "../studies/exterior/fluid";
import type { ExteriorStudy } from "../studies/exterior/schema";
import { transientOf } from "../studies/exterior/transient/solver";
import { complexList } from "../studies/exterior/views";
import { largestDifference, type ReferenceCase } from "./case";

const SOUND_SPEED = 343;

const cylinder = (radius: number): ExteriorStudy => ({
  version: 1,
  kind: "exterior",
  fluid: { soundSpeed: SOUND_SPEED, density: 1.21 },
  frequency: 100,
  body: { shape: "endless", section: { radius } },
  sources: [{ type: "plane", direction: [1, 0, 0] }],
});

/** The total pressure on the wall, every 30° from the middle of the shadow. */
const RUNS: { k: number; elements: number; surface: Complex[] }[] = [
  {
    k: 15,
    elements: 128,
    surface: [
      [0.139252829, 0.047307825],
      [-0.152770974, 0.121884608],
      [-0.165557285, -0.552938026],
      [1.247574314, 0.202988335],
      [0.3045102, 1.771339812],
      [1.676774874, 1.01026745],
      [-1.623000182, 1.134311369],
    ],
  },
  {
    k: 400,
    elements: 2400,
    surface: [
      [-0.000121586, 0.000945009],
      [0.004277129, -0.00611105],
      [-0.103703978, 0.05281067],
      [1.383737379, 0.02618216],
      [0.998605309, -1.729777939],
      [1.335197388, 1.488929582],
      [-1.044188105, -1.705741031],
    ],
  },
];

const paper: ReferenceCase = {
  id: "burton-miller/cylinder-paper",
  description: "A plane wave on a cylinder with ∂p/∂n = p, at ka = 15 and 400",
  source: "The series of cylindrical waves, for the examples of Geng, Oden and Demkowicz",
  tolerance: 0.01,
  isSlow: true,
  run: () => {
    const errors = RUNS.flatMap(({ k, elements, surface }) => {
      const frequency = (k * SOUND_SPEED) / (2 * Math.PI);
      const study: ExteriorStudy = {
        ...cylinder(1),
        patches: [{ impedance: [0, k] }],
        solver: { elementSize: (2 * Math.PI) / elements },
      };
      const solution = runHere(endless.model(study, frequency).solveAt(omegaOf(frequency)));
      const points = surface.flatMap((_, i) => [Math.cos((Math.PI * i) / 6), Math.sin((Math.PI * i) / 6), 0]);
      return complexList(solution.fieldAt(Float64Array.from(points)).total).map((value, i) =>
        abs(subtract(value, surface[i])),
      );
    });
    return Math.max(...errors);
  },
};

/** The total pressure in front, beside and behind, as ct goes from 0 to 2 m by 0.125 m. */
const PULSE = [
  [
    -0.14573, -0.42297, -0.58099, -0.25568, 0.06934, 0.05305, 0.04193, 0.03392, 0.02795, 0.02335, 0.01975, 0.01687,
    0.01454, 0.01263, 0.01105, 0.00972, 0.0086,
  ],
  [
    0.19911, -0.30968, -0.98272, -0.70419, -0.30122, -0.33433, -0.08523, 0.08256, 0.05142, 0.03674, 0.02798, 0.02217,
    0.01992, 0.04147, 0.07473, 0.08082, 0.06145,
  ],
  [
    0.0, 0, 0.0, -1e-5, -1e-5, 1e-5, 0.23833, 0.67501, 0.65961, 0.26453, -0.11477, -0.60276, -0.6137, -0.2341, -0.10294,
    -0.05818, -0.03642,
  ],
];

/** Through the four nearest samples. */
function cubicAt(values: readonly number[], place: number): number {
  const first = Math.max(0, Math.min(values.length - 4, Math.floor(place) - 1));
  const nodes = [0, 1, 2, 3].map((i) => first + i);
  const weightOf = (i: number): number =>
    nodes.reduce((weight, j) => (i === j ? weight : (weight * (place - j)) / (i - j)), 1);
  return nodes.reduce((sum, i) => sum + weightOf(i) * values[i], 0);
}

const pulse: ReferenceCase = {
  id: "burton-miller/cylinder-pulse",
  description: "A plane pulse passing a rigid cylinder, by synthesis at complex frequency",
  source: "Fourier synthesis of the series of cylindrical waves, for the pulse of Geng, Oden and Demkowicz",
  tolerance: 0.01,
  isSlow: true,
  run: () => {
    // At the origin the pulse has u = −ct.
    const values = Array.from({ length: 201 }, (_, i) => 0.5 - i / 200).map(
      (u) => Math.sign(u) * (1 - 16 * (Math.abs(u) - 0.25) ** 2) ** 2,
    );
    const { times, microphones } = runHere(
      transientOf({
        ...cylinder(0.5),
        microphones: [
          [-1, 0, 0],
          [0, 1, 0],
          [1, 0, 0],
        ],
        transient: {
          signal: { type: "table", step: 1 / (200 * SOUND_SPEED), values },
          delay: -0.5 / SOUND_SPEED,
          duration: 2 / SOUND_SPEED,
        },
      }),
    );
    const found = PULSE.flatMap((row, at) =>
      row.map((_, i) => cubicAt(microphones[at], (0.125 * i) / SOUND_SPEED / times[1])),
    );
    return largestDifference(found, PULSE.flat());
  },
};

export const endlessBodyCases: ReferenceCase[] = [paper, pulse];
