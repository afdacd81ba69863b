// From an independent solution of the Wiener-Hopf integral equation on a straight contour, which a second, finer
// contour changed by less than 10⁻⁴. Lengths are in radii, and speeds in the outer sound speed.
import type { Complex } from "../numerics/complex";
import type { EndMode, JetEnd } from "../studies/radiation/end";

interface Named {
  id: string;
  description: string;
  end: JetEnd;
}

export interface PlaneWaveValues extends Named {
  ka: number[];
  magnitude: number[];
  endCorrection: number[];
}

export interface DirectivityValues extends Named {
  order: number;
  ka: number;
  duct: EndMode["duct"];
  incidentKx: number;
  /** dB, at `ANGLES`. */
  levels: number[];
  /** In the modes that propagate. */
  returning: Complex[];
  instabilities: Complex[];
}

export const ANGLES = [15, 25, 35, 45, 55, 70, 90, 110, 135, 160];

export const PLANE_WAVES: PlaneWaveValues[] = [
  {
    id: "munt-cold",
    end: { model: "wiener-hopf", kutta: true, outerMach: 0.0, pipe: { velocity: 0.3, soundSpeed: 1.0, density: 1.0 } },
    ka: [0.02, 0.1, 0.3, 0.5, 1.0, 2.0, 3.0],
    magnitude: [1.00049, 1.00957, 1.05859, 1.11474, 0.89696, 0.4307, 0.17565],
    endCorrection: [0.24506, 0.26143, 0.31385, 0.39675, 0.46076, 0.38702, 0.27653],
    description: "A cold jet at Mach 0.3: |R| and the end correction of the plane wave, in radii.",
  },
  {
    id: "munt-hot",
    end: {
      model: "wiener-hopf",
      kutta: true,
      outerMach: 0.0,
      pipe: { velocity: 0.24, soundSpeed: 1.6, density: 0.390625 },
    },
    ka: [0.1, 0.5, 1.0, 2.0],
    magnitude: [1.01938, 1.05116, 0.7835, 0.44462],
    endCorrection: [0.31141, 0.8687, 0.75681, 0.54885],
    description: "A hot jet at Mach 0.15: |R| and the end correction of the plane wave, in radii.",
  },
];

export const DIRECTIVITIES: DirectivityValues[] = [
  {
    id: "munt-spinning",
    end: { model: "wiener-hopf", kutta: true, outerMach: 0.2, pipe: { velocity: 0.5, soundSpeed: 1.0, density: 1.0 } },
    order: 4,
    ka: 10.0,
    duct: "pipe",
    incidentKx: 5.1687,
    levels: [-23.44, -12.871, -6.879, -1.448, -1.271, -24.209, -13.852, -18.768, -22.071, -21.614],
    returning: [
      [0.02381, 0.14658],
      [0.02525, 0.12429],
    ],
    instabilities: [[24.13158, 10.11546]],
    description: "Mode (4, 0) leaves a jet in flight",
  },
  {
    id: "coaxial-no-flow",
    end: {
      model: "wiener-hopf",
      kutta: true,
      outerMach: 0.0,
      pipe: { velocity: 0.0, soundSpeed: 1.0, density: 1.0 },
      core: { radius: 0.5, velocity: 0.0, soundSpeed: 1.0, density: 1.0 },
    },
    order: 1,
    ka: 10.0,
    duct: "pipe",
    incidentKx: 9.90782,
    levels: [5.971, -2.757, -5.649, -3.275, -9.999, -24.968, -19.665, -21.443, -21.746, -19.26],
    returning: [
      [0.01499, 0.08259],
      [-0.0013, 0.10013],
      [-0.029, -0.06177],
    ],
    instabilities: [],
    description: "Mode (1, 0) leaves the annulus of two pipes without flow",
  },
  {
    id: "coaxial-paper",
    end: {
      model: "wiener-hopf",
      kutta: true,
      outerMach: 0.0,
      pipe: { velocity: 0.1, soundSpeed: 1.0, density: 1.0 },
      core: { radius: 0.5, velocity: 0.3, soundSpeed: 1.0, density: 1.0 },
    },
    order: 4,
    ka: 10.0,
    duct: "pipe",
    incidentKx: 7.64882,
    levels: [-21.91, -10.551, -4.8, -1.497, -3.343, -16.076, -20.097, -19.566, -19.946, -18.938],
    returning: [
      [-0.01224, 0.16212],
      [-0.05123, 0.21395],
    ],
    instabilities: [
      [100.00029, 99.75021],
      [39.78241, 19.67897],
    ],
    description: "The case of Liu and Huang (2014)",
  },
  {
    id: "coaxial-hot-core",
    end: {
      model: "wiener-hopf",
      kutta: true,
      outerMach: 0.1,
      pipe: { velocity: 0.4, soundSpeed: 1.0, density: 1.0 },
      core: { radius: 0.6, velocity: 0.7, soundSpeed: 1.6, density: 0.390625 },
    },
    order: 0,
    ka: 3.0,
    duct: "core",
    incidentKx: 1.30435,
    levels: [-15.588, -12.075, -8.238, -3.812, -0.732, -4.561, -10.759, -15.032, -17.791, -17.408],
    returning: [
      [0.29627, -0.18232],
      [-0.12884, 0.437],
    ],
    instabilities: [],
    description: "A plane wave leaves a hot core",
  },
];
