import { abs, add, type Complex, conjugate, divide, multiply, scale, sqrt, subtract } from "../numerics/complex";
import { logOf } from "../numerics/complex-roots";
import { branchesImpedance } from "../studies/liner/branches";
import type { PulseSpectrum } from "../studies/pulse/result";
import type { PulseStudy } from "../studies/pulse/schema";
import { surfaceWave } from "../studies/pulse/surface-wave";
import { equivalentField, solve } from "../studies/solve";
import { largestDifference, type ReferenceCase } from "./case";
import {
  AT_REST,
  BRANCHES,
  FREQUENCIES,
  IN_PLUG_FLOW,
  type ModeValues,
  PLUG_MODES,
  SHEARED_MODES,
  SURFACE_WAVES,
  TUBE,
  type TubeValues,
} from "./time-domain-duct-values";

const LAYERS = { type: "parabolic-layer", thickness: TUBE.duct.height / 4 } as const;
/** m: the part of the liner that is far enough from both edges for two modes to describe it. */
const FITTED = [0.3, 0.53];
/** In points along the wall: under half the shortest wavelength. */
const LAG = 4;

const gap = (a: Complex, b: Complex): number => abs(subtract(a, b));
const relativeGap = (actual: Complex | undefined, expected: Complex): number =>
  actual ? gap(actual, expected) / abs(expected) : NaN;

const tubeIn = (mach: number, isSheared: boolean, frequencies = FREQUENCIES): PulseStudy => ({
  ...TUBE,
  frequencies,
  flow: { mach, measure: "mean", profile: isSheared ? LAYERS : { type: "uniform" } },
});

function spectrumOf(study: PulseStudy): PulseSpectrum {
  const { spectrum, verdict } = solve(study);
  if (!spectrum) throw new Error(`The run was ${verdict}.`);
  return spectrum;
}

function lossError({ mach, transmissionLossDb: expected }: TubeValues): number {
  return largestDifference(spectrumOf(tubeIn(mach, false)).transmissionLoss.slice(0, expected.length), expected);
}

function pressureError(): number {
  const { reflection, transmission, probes } = spectrumOf(TUBE);
  return Math.max(
    ...AT_REST.reflection.map((value, k) => gap(reflection[k], value)),
    ...AT_REST.transmission.map((value, k) => gap(transmission[k], value)),
    ...AT_REST.bottomWallPressure.flatMap((row, k) => row.map((value, probe) => gap(probes[probe][k], value))),
  );
}

function plugPressureError(): number {
  const errors = IN_PLUG_FLOW.bottomWallPressure.flatMap((row, k) => {
    const study = equivalentField(tubeIn(IN_PLUG_FLOW.mach, false, [FREQUENCIES[k]]));
    const { microphones, modes } = solve({ ...study, frequencies: undefined, accuracy: 0.02 });
    const [reflection, transmission] = (["inlet", "outlet"] as const).map(
      (end) =>
        modes.find((mode) => mode.end === end && mode.radialOrder === 0)?.outgoing.amplitude ?? ([NaN, NaN] as const),
    );
    return [
      gap(reflection, IN_PLUG_FLOW.reflection[k]),
      gap(transmission, IN_PLUG_FLOW.transmission[k]),
      ...row.map((value, probe) => gap(microphones[probe], value)),
    ];
  });
  return Math.max(...errors);
}

function modeError(rows: ModeValues[], isSheared: boolean): number {
  const errors = rows.flatMap(({ mach, kx }) =>
    kx.map((expected, k) => {
      const [resistance, reactance] = branchesImpedance(BRANCHES, FREQUENCIES[k]);
      const { modes } = solve({
        version: 1,
        kind: "modes",
        gas: TUBE.gas,
        frequency: FREQUENCIES[k],
        section: { shape: "rectangle", width: TUBE.duct.height, height: TUBE.duct.height },
        wall: { top: { impedance: [resistance, reactance] } },
        flow: { mach, ...(isSheared && { profile: LAYERS, measure: "mean", across: "height" }) },
        order: 0,
        count: 3,
        accuracy: 1e-8,
      });
      const least = modes.find(
        ({ direction, kind, unstable }) => direction === 1 && kind !== "hydrodynamic" && !unstable,
      );
      return relativeGap(least?.wavenumber, expected);
    }),
  );
  return Math.max(...errors);
}

/** The wavenumber of the stronger of two waves, by Prony's method: p[i + 2] = a·p[i + 1] + b·p[i], in least squares. */
function fittedWavenumber(x: readonly number[], pressure: readonly Complex[]): Complex {
  const inside = pressure.filter((_, i) => x[i] >= FITTED[0] && x[i] <= FITTED[1]);
  const [last, middle, first] = [2, 1, 0].map((k) => inside.slice(k * LAG, inside.length - (2 - k) * LAG));
  const inner = (a: Complex[], b: Complex[]): Complex =>
    a.map((value, i) => multiply(conjugate(value), b[i])).reduce(add);
  const cross = (a: Complex[], b: Complex[]): Complex =>
    subtract(multiply(inner(middle, a), inner(first, b)), multiply(inner(middle, b), inner(first, a)));
  const [a, b] = [cross(last, first), cross(middle, last)].map((each) => divide(each, cross(middle, first)));
  const spread = sqrt(add(multiply(a, a), scale(b, 4)));
  const roots = [add(a, spread), subtract(a, spread)].map((root) => scale(root, 0.5));
  // Taking one wave out leaves the other.
  const left = roots.map((root) => middle.reduce((sum, value, i) => sum + gap(value, multiply(root, first[i])), 0));
  const [level, phase] = logOf(roots[left[0] < left[1] ? 0 : 1]);
  return scale([-phase, level], 1 / (LAG * x[1]));
}

function fitError(rows: ModeValues[], isSheared: boolean): number {
  const errors = rows.flatMap(({ mach, kx }) => {
    const { x, pressure } = spectrumOf(tubeIn(mach, isSheared, FREQUENCIES.slice(1))).wall;
    return kx.slice(1).map((expected, k) => relativeGap(fittedWavenumber(x, pressure[k]), expected));
  });
  return Math.max(...errors);
}

function fieldGap(study: PulseStudy): number {
  const losses = solve(equivalentField(study)).curve.transmissionLoss ?? [];
  return largestDifference(
    losses.map((loss) => loss ?? NaN),
    spectrumOf(study).transmissionLoss,
  );
}

/** The greatest energy in the last tenth of the run, over that in the second tenth. */
function lateEnergy(): number {
  const study: PulseStudy = { ...TUBE, frequencies: [1000], source: { type: "point", position: [0.4, 0.04] } };
  const timeStep = solve({ ...study, duration: 1e-5 }).grid.timeStep;
  const { steps, signals } = solve({ ...study, duration: 100_000 * timeStep });
  const tenth = (k: number): number =>
    Math.max(...signals.energy.slice((k * signals.energy.length) / 10, ((k + 1) * signals.energy.length) / 10));
  return steps >= 100_000 ? tenth(9) / tenth(1) : NaN;
}

const ELEMENTS = "An independent frequency-domain solver with spectral elements of order 7.";
const [ROOTS, SHOOTING] = ["Roots of the closed-form dispersion relation.", "Shooting on Pridmore-Brown's equation."];
const OWN = "Sordino's own solver of Galbrun's equation, which shares no discretisation with the time stepper.";

export const timeDomainDuctCases: ReferenceCase[] = [
  {
    id: "time-domain-duct/tube-no-flow",
    description: "A grazing-incidence tube at rest, from one pulse: error in the loss, in dB.",
    source: ELEMENTS,
    tolerance: 0.3,
    run: () => lossError(AT_REST),
  },
  {
    id: "time-domain-duct/tube-no-flow-pressure",
    description: "The same: error in the reflected, transmitted and wall pressures, in Pa.",
    source: ELEMENTS,
    tolerance: 0.02,
    run: pressureError,
  },
  {
    id: "time-domain-duct/tube-plug-flow",
    description: "The tube in plug flow at Mach 0.335, from one pulse: error in the loss, in dB.",
    source: ELEMENTS,
    tolerance: 1,
    run: () => lossError(IN_PLUG_FLOW),
  },
  {
    id: "time-domain-duct/tube-plug-flow-pressure",
    description: "The same as a field study: error in the reflected, transmitted and wall pressures, in Pa.",
    source: ELEMENTS,
    tolerance: 0.005,
    isSlow: true,
    run: plugPressureError,
  },
  {
    id: "time-domain-duct/modes-plug-flow",
    description: "The tube's least damped mode at rest, with a plug flow and against it: relative error.",
    source: ROOTS,
    tolerance: 1e-6,
    run: () => modeError(PLUG_MODES, false),
  },
  {
    id: "time-domain-duct/modes-plug-flow-in-time",
    description: "The same from a pulse's level and phase along the wall, from 1 kHz up.",
    source: ROOTS,
    tolerance: 0.03,
    isSlow: true,
    run: () => fitError(PLUG_MODES, false),
  },
  {
    id: "time-domain-duct/modes-sheared",
    description: "The tube's least damped mode with a sheared flow and against it: relative error.",
    source: SHOOTING,
    tolerance: 1e-6,
    run: () => modeError(SHEARED_MODES, true),
  },
  {
    id: "time-domain-duct/modes-sheared-in-time",
    description: "The same from a pulse's level and phase along the wall, from 1 kHz up.",
    source: SHOOTING,
    tolerance: 0.03,
    isSlow: true,
    run: () => fitError(SHEARED_MODES, true),
  },
  {
    id: "time-domain-duct/wall-instability",
    description: "The surface wave that grows in plug flow over a liner: relative error of its complex frequency.",
    source: "Roots of the dispersion relation, as a polynomial.",
    tolerance: 1e-6,
    run: () => {
      const wall = [{ resistance: 1, inertance: 1e-4, stiffness: 1e4 }];
      return Math.max(...SURFACE_WAVES.map(({ kx, omega }) => relativeGap(surfaceWave(wall, 340, 0.3, kx), omega)));
    },
  },
  {
    id: "time-domain-duct/field-at-rest",
    description: "The tube at rest, in time and in frequency: difference in the loss, in dB.",
    source: OWN,
    tolerance: 0.2,
    isSlow: true,
    run: () => fieldGap(TUBE),
  },
  {
    id: "time-domain-duct/field-in-shear",
    description: "The same with a sheared flow of mean Mach 0.335 and against it, from 1 kHz up.",
    source: OWN,
    tolerance: 0.5,
    isSlow: true,
    run: () => Math.max(...[0.335, -0.335].map((mach) => fieldGap(tubeIn(mach, true, FREQUENCIES.slice(1))))),
  },
  {
    id: "time-domain-duct/long-run",
    description: "100,000 steps over a passive liner at rest: the energy in the last tenth over that in the second.",
    source: "A passive wall cannot create energy.",
    tolerance: 1,
    isSlow: true,
    run: lateEnergy,
  },
];
