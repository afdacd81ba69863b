import type { FoamProperties } from "../materials/biot";
import type { Complex } from "../numerics/complex";

export const AIR = {
  soundSpeed: Math.sqrt((1.4 * 101325) / 1.213),
  density: 1.213,
  kinematicViscosity: 1.84e-5 / 1.213,
  heatRatio: 1.4,
  prandtl: 0.71,
};

/** The foams and the silencer of Nennig et al. */
export const XFM: FoamProperties = {
  porosity: 0.98,
  flowResistivity: 13500,
  tortuosity: 1.7,
  viscousLength: 8e-5,
  thermalLength: 1.6e-4,
  frameDensity: 30,
  shearModulus: 2e5,
  lossFactor: 0.05,
  poissonRatio: 0.35,
};
export const FM4: FoamProperties = {
  porosity: 0.99,
  flowResistivity: 65000,
  tortuosity: 1.98,
  viscousLength: 3.7e-5,
  thermalLength: 1.21e-4,
  frameDensity: 16,
  shearModulus: 18000,
  lossFactor: 0.1,
  poissonRatio: 0.3,
};
export const SILENCER = { radius: 0.037, thickness: 0.0392, length: 0.315 };

/** The equivalent fluid's density and modulus, both compressional wavenumbers, and the shear wavenumber. */
export const WAVES: { material: FoamProperties; frequency: number; expected: Complex[] }[] = [
  {
    material: XFM,
    frequency: 600,
    expected: [
      [3.5463108, -3.8604654],
      [110284.7, 12812.578],
      [21.286013, -1.0866817],
      [24.670835, -11.887843],
      [46.886583, -1.3278656],
    ],
  },
  {
    material: FM4,
    frequency: 600,
    expected: [
      [4.4192824, -17.356622],
      [105011.63, 8586.9892],
      [36.081379, -7.2480595],
      [70.472349, -43.736471],
      [116.02329, -6.0562466],
    ],
  },
  {
    material: XFM,
    frequency: 2000,
    expected: [
      [3.195058, -1.5310514],
      [126139.51, 13948.669],
      [65.145758, -13.283445],
      [74.370034, -7.8560466],
      [155.82392, -4.3472464],
    ],
  },
];

export interface LossPoint {
  material: FoamProperties;
  mounting: "clamped" | "sliding";
  frequency: number;
  /** The mean. */
  mach?: number;
  /** The boundary layer's thickness over the radius. */
  layer?: number;
  screen?: [number, number];
  /** dB. */
  loss: number;
}

export const MOUNTING: LossPoint[] = [
  { material: XFM, mounting: "clamped", frequency: 500, loss: 15.97 },
  { material: XFM, mounting: "clamped", frequency: 1021, loss: 23.63 },
  { material: XFM, mounting: "clamped", frequency: 2000, loss: 28.41 },
  { material: XFM, mounting: "sliding", frequency: 500, loss: 13.77 },
  { material: XFM, mounting: "sliding", frequency: 1021, loss: 22.21 },
  { material: XFM, mounting: "sliding", frequency: 2000, loss: 42.09 },
  { material: FM4, mounting: "clamped", frequency: 500, loss: 15.7 },
  { material: FM4, mounting: "clamped", frequency: 1021, loss: 43.72 },
  { material: FM4, mounting: "clamped", frequency: 2000, loss: 28.98 },
  { material: FM4, mounting: "sliding", frequency: 500, loss: 8.26 },
  { material: FM4, mounting: "sliding", frequency: 1021, loss: 40.98 },
  { material: FM4, mounting: "sliding", frequency: 2000, loss: 28.88 },
];

export const FLOW: LossPoint[] = [
  { material: XFM, mounting: "sliding", frequency: 500, mach: 0.2, loss: 9.99 },
  { material: XFM, mounting: "sliding", frequency: 500, mach: -0.2, loss: 15.93 },
  { material: XFM, mounting: "sliding", frequency: 1021, mach: 0.2, loss: 17.95 },
  { material: XFM, mounting: "sliding", frequency: 1021, mach: -0.2, loss: 26.26 },
  { material: XFM, mounting: "sliding", frequency: 1021, mach: 0.2, layer: 0.2, loss: 17.61 },
  { material: XFM, mounting: "sliding", frequency: 1021, mach: -0.2, layer: 0.2, loss: 25.21 },
  { material: XFM, mounting: "sliding", frequency: 1600, mach: 0.2, layer: 0.2, loss: 29.1 },
  { material: XFM, mounting: "sliding", frequency: 1600, mach: -0.2, layer: 0.2, loss: 28.94 },
];

export const SCREENS: LossPoint[] = [
  { material: XFM, mounting: "sliding", frequency: 1021, screen: [0.103507, 0.746428], loss: 29.12 },
  { material: XFM, mounting: "sliding", frequency: 2000, screen: [0.147012, 1.404755], loss: 15.61 },
  { material: XFM, mounting: "sliding", frequency: 1021, screen: [0.014592, 0.219706], loss: 24.2 },
  { material: XFM, mounting: "sliding", frequency: 2000, screen: [0.025417, 0.423359], loss: 29.96 },
];
