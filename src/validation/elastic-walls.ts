import type { FieldStudy } from "../studies/field/schema";
import { solve } from "../studies/solve";
import { largestDifference, type ReferenceCase } from "./case";

const SOURCE =
  "Rayleigh-Ritz solution of Donnell's equations in 46 polynomials, loaded by the duct's exact response in " +
  "wavenumber space (NumPy and SciPy); 56 polynomials change no digit given";

/** Frequency in Hz, azimuthal order, Mach number, and the transmission loss in dB. One mode is cut on in each. */
export const SLEEVE_LOSSES = [
  [2000, 0, 0, 7.90587],
  [1900, 0, 0.3, 0.62906],
  [1900, 0, -0.3, 1.92062],
  [2200, 2, 0, 0.52398],
  [2200, 2, 0.3, 0.29454],
] as const;

/** A plastic sleeve, 0.3 m long, clamped in a rigid pipe. */
export const sleeve = (frequency: number, order: number, mach: number): FieldStudy => ({
  version: 1,
  kind: "field",
  gas: { density: 1.2, soundSpeed: 340 },
  frequency,
  order,
  flow: { mach },
  geometry: {
    wall: [
      [-0.1, 0.1],
      [0.4, 0.1],
    ],
  },
  walls: [
    {
      from: 0,
      to: 0.3,
      shell: { thickness: 0.001, youngsModulus: 2e9, density: 1200, poissonRatio: 0.35, lossFactor: 0.02 },
    },
  ],
  accuracy: 0.02,
});

export const elasticWallCases: readonly ReferenceCase[] = [
  {
    id: "elastic-walls/clamped-sleeve",
    description: "Transmission loss of a clamped plastic sleeve in a pipe, at rest and in flow, in dB",
    source: SOURCE,
    tolerance: 0.02,
    isSlow: true,
    run: () =>
      largestDifference(
        SLEEVE_LOSSES.map(([frequency, order, mach]) => solve(sleeve(frequency, order, mach)).transmissionLoss ?? NaN),
        SLEEVE_LOSSES.map((row) => row[3]),
      ),
  },
];
