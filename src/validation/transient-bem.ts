import type { Point3 } from "../geometry/surface/surface";
import { abs, type Complex, divide, ONE, subtract } from "../numerics/complex";
import { logOf, secantRoot } from "../numerics/complex-roots";
import { runHere } from "../numerics/work";
import { omegaOf } from "../studies/exterior/fluid";
import { methodOf } from "../studies/exterior/methods";
import type { ExteriorTransient } from "../studies/exterior/result";
import type { ExteriorStudy } from "../studies/exterior/schema";
import type { Transient } from "../studies/exterior/transient/schema";
import { between } from "../studies/exterior/transient/signal";
import { transientOf } from "../studies/exterior/transient/solver";
import { complexList, listOf, sentOut } from "../studies/exterior/views";
import { admittancesAt } from "../studies/exterior/walls";
import { largestDifference, type ReferenceCase } from "./case";
import { BOX_MODES, BOX_PULSES, POLAR_RESPONSES, WELLED_SPHERE } from "./transient-bem-values";

type Method = NonNullable<Transient["method"]>;

const AIR = { version: 1, kind: "exterior", frequency: 200, fluid: { soundSpeed: 343, density: 1.21 } } as const;
const EDGES = [0.5, 0.7, 0.8];
const FILTER = { a: [4380, -7362, 3707, -586.1], b: [1, -2.346, 1.8, -0.453], step: 2e-4 };

/** The box of Jang and Ih (2013). They measure from a corner, and a study from the centre. */
export const ROOM: ExteriorStudy = {
  ...AIR,
  fluid: { soundSpeed: 343.5, density: 1.21 },
  side: "inside",
  body: { shape: "box", length: EDGES[0], width: EDGES[1], height: EDGES[2] },
  sources: [{ type: "point", position: [-0.15, -0.2, -0.2] }],
  microphones: [[0.15, -0.25, 0.2]],
};
const LINED_ROOM: ExteriorStudy = { ...ROOM, patches: [{ on: "+z", filter: FILTER }] };

/** A microphone's pressure at evenly spaced times. */
const sampled = (
  { times, microphones }: ExteriorTransient,
  microphone: number,
  first: number,
  step: number,
  count: number,
): number[] => Array.from({ length: count }, (_, n) => between(microphones[microphone], (first + n * step) / times[1]));

/** NaN if a march was given up. */
function pulseMiss(
  study: ExteriorStudy,
  transient: Transient,
  first: number,
  step: number,
  expected: number[][],
): number {
  const result = runHere(transientOf({ ...study, transient }));
  if (result.method !== transient.method) return NaN;
  return Math.max(...expected.map((list, i) => largestDifference(sampled(result, i, first, step, list.length), list)));
}

function roomMiss(study: ExteriorStudy, method: Method, type: "ricker" | "gauss", expected: number[]): number {
  const transient = { signal: { type, width: 0.002 }, duration: 0.04, method };
  return pulseMiss(study, transient, 0.004, 0.002, [expected]) / Math.max(...expected.map(Math.abs));
}

function sphereMiss(method: Method): number {
  const study: ExteriorStudy = {
    ...AIR,
    body: { shape: "sphere", radius: 0.5 },
    patches: [{ wellDepth: 0.1 }],
    sources: [{ type: "plane", direction: [1, 0, 0] }],
    microphones: [
      [-1, 0, 0],
      [0, 1, 0],
      [1, 0, 0],
    ],
  };
  const transient: Transient = { signal: { type: "ricker", width: 0.0015 }, delay: 0.5 / 343, duration: 0.024, method };
  return pulseMiss(study, transient, 0.002, 0.001, WELLED_SPHERE);
}

/** Hz and dB/s: the poles of the microphone's pressure, each sought from 1 % under a rigid mode's frequency. */
function polesOf(study: ExteriorStudy, elementSize: number): { hertz: number[]; decay: number[] } {
  const model = methodOf(study).model({ ...study, solver: { elementSize } }, 350);
  const reciprocal = (omega: Complex): Complex => {
    const [pressure] = complexList(runHere(model.solveAt(omega)).fieldAt(listOf(study.microphones ?? [])).total);
    return logOf(divide(ONE, pressure));
  };
  const poles = BOX_MODES.rigidHz.map(
    (hertz) =>
      secantRoot(reciprocal, omegaOf(0.99 * hertz), { unit: 1, stride: 30, tolerance: 2e-5 })?.at ?? [NaN, NaN],
  );
  return { hertz: poles.map(([re]) => re / (2 * Math.PI)), decay: poles.map(([, im]) => (20 * im) / Math.LN10) };
}

const relativeMiss = (actual: number[], expected: number[]): number =>
  Math.max(...expected.map((value, i) => Math.abs(actual[i] / value - 1)));

function modesMiss(): number {
  const [rigid, lined] = [polesOf(ROOM, 0.4), polesOf(LINED_ROOM, 0.14)];
  const impedance = (1.21 * 343.5) / admittancesAt(LINED_ROOM, [0, 0])[0][0];
  return Math.max(
    relativeMiss(
      [...rigid.hertz, ...lined.hertz, impedance],
      [...BOX_MODES.rigidHz, ...BOX_MODES.linedHz, BOX_MODES.impedanceAt0HzPaSPerM],
    ),
    relativeMiss(lined.decay, BOX_MODES.linedDecay) / 10,
  );
}

/** The loudest of the last tenth of 10,000 steps, over the loudest of the first. */
function longMarch(): number {
  const transient: Transient = {
    signal: { type: "ricker", width: 0.002 },
    duration: 2,
    step: 2e-4,
    method: "marching",
  };
  const { method, microphones } = runHere(transientOf({ ...ROOM, transient, solver: { elementSize: 0.3 } }));
  const loudest = (from: number): number => Math.max(...microphones[0].slice(from, from + 1000).map(Math.abs));
  return method === "marching" ? loudest(9000) / loudest(0) : NaN;
}

function polarMiss(
  frequency: number,
  depths: number[],
  wellWidth: number,
  depth: number,
  expected: number[][],
): number {
  const study: ExteriorStudy = {
    ...AIR,
    body: { shape: "diffuser", prime: 7, designFrequency: 245, depths, wellWidth, height: 1, depth },
    sources: [{ type: "point", position: [100, 0, 0] }],
  };
  const arc = expected.map((_, i): Point3 => [5 * Math.cos((Math.PI * i) / 12), 5 * Math.sin((Math.PI * i) / 12), 0]);
  const solution = runHere(methodOf(study).model(study, frequency).solveAt(omegaOf(frequency)));
  const phase = (-2 * Math.PI * frequency * 100) / 343;
  const incident: Complex = [Math.cos(phase) / (400 * Math.PI), Math.sin(phase) / (400 * Math.PI)];
  const found = complexList(sentOut(solution.fieldAt(listOf(arc)))).map((value) => divide(value, incident));
  const misses = expected.map(([re, im], i) => abs(subtract(found[i], [re, im])));
  return Math.max(...misses) / Math.max(...expected.map(([re, im]) => Math.hypot(re, im)));
}

function pulseCases(method: Method): ReferenceCase[] {
  const suffix = method === "marching" ? "-marched" : "";
  return [
    {
      id: `transient-bem/rigid-box-transient${suffix}`,
      description: `Ricker and Gaussian pulses in a rigid box, by ${method}, over the greatest pressure`,
      source: "Closed form: image sources, in the box of Jang and Ih (2013)",
      run: () =>
        Math.max(
          roomMiss(ROOM, method, "ricker", BOX_PULSES.ricker),
          roomMiss(ROOM, method, "gauss", BOX_PULSES.gauss),
        ),
    },
    {
      id: `transient-bem/lined-box-transient${suffix}`,
      description: `A Ricker pulse in a box with one wall a digital filter, by ${method}, over the greatest pressure`,
      source: "Closed form: modal series, in the box of Jang and Ih (2013)",
      run: () => roomMiss(LINED_ROOM, method, "ricker", BOX_PULSES.lined),
    },
    {
      id: `transient-bem/welled-sphere-pulse${suffix}`,
      description: `A plane pulse of 1 Pa on a sphere covered with wells, by ${method} (Pa)`,
      source: "Closed form: spherical series",
      run: () => sphereMiss(method),
    },
  ].map((each) => ({ ...each, tolerance: 0.02, isSlow: true }));
}

export const transientBemCases: ReferenceCase[] = [
  {
    id: "transient-bem/box-modes",
    description: "Four poles of a rigid and of a lined box: relative error of frequency, or a tenth of that of decay",
    source: "Closed form: roots of the dispersion relation, in the box of Jang and Ih (2013)",
    tolerance: 0.005,
    isSlow: true,
    run: modesMiss,
  },
  ...pulseCases("synthesis"),
  ...pulseCases("marching"),
  {
    id: "transient-bem/long-march",
    description: "10,000 steps in a rigid box: the loudest of the last thousand over the loudest of the first",
    source: "Conservation of energy",
    tolerance: 1,
    isSlow: true,
    run: longMarch,
  },
  {
    id: "transient-bem/uniform-welled-box",
    description: "Polar response of a box faced with equal wells at 202 Hz, over its greatest value",
    source: "Independent Galerkin solver, on the first body of Hargreaves and Cox (2008)",
    tolerance: 0.03,
    run: () => polarMiss(202, [0.1], 1, 0.5, POLAR_RESPONSES.uniform),
  },
  {
    id: "transient-bem/quadratic-residue-diffuser",
    description: "Polar response of a seven-well diffuser at 125 Hz, over its greatest value",
    source: "Independent Galerkin solver, on the diffuser of Hargreaves and Cox (2008)",
    tolerance: 0.03,
    run: () => polarMiss(125, [0.2, 0.4, 0.1, 0, 0.1, 0.4, 0.2], 0.3, 0.6, POLAR_RESPONSES.residues),
  },
];
