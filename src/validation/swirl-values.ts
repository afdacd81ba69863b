import type { Complex } from "../numerics/complex";

/** kx in 1/m, and the shell's displacement in m/Pa. */
export interface SwirlingMode {
  kx: Complex;
  displacement?: Complex;
}

/** A duct of radius 1 m. `printed` is the reduced model's dB/m in Treyssède and Ben Tahar (2004). */
export interface SwirlingRun {
  order: number;
  mach: number;
  rate: number;
  vortex: number;
  /** Whether it has parabolic layers of 80 mm. */
  isSheared: boolean;
  reduced: SwirlingMode;
  complete: SwirlingMode;
  printed?: number;
}

export const LINED_UNIFORM: readonly SwirlingRun[] = [
  {
    order: -10,
    mach: -0.5,
    rate: 42.5,
    vortex: 0.0,
    isSheared: false,
    reduced: { kx: [18.42350255, -1.048852569] },
    complete: { kx: [18.42063098, -1.033823256] },
    printed: 9.1,
  },
  {
    order: 10,
    mach: -0.5,
    rate: 0,
    vortex: 0,
    isSheared: false,
    reduced: { kx: [14.6712424, -1.295424269] },
    complete: { kx: [14.6712424, -1.295424269] },
    printed: 11.2,
  },
  {
    order: 10,
    mach: -0.5,
    rate: 42.5,
    vortex: 0.0,
    isSheared: false,
    reduced: { kx: [9.67982113, -2.362794216] },
    complete: { kx: [9.839917799, -2.293129858] },
    printed: 20.5,
  },
];

export const LINED_SHEARED: readonly SwirlingRun[] = [
  {
    order: -10,
    mach: -0.5,
    rate: 20.50209774,
    vortex: 6.560671277,
    isSheared: true,
    reduced: { kx: [16.79519243, -0.3181734488] },
    complete: { kx: [16.80476325, -0.3152955995] },
    printed: 2.8,
  },
  {
    order: 10,
    mach: -0.5,
    rate: 0,
    vortex: 0,
    isSheared: true,
    reduced: { kx: [13.51482158, -0.6047197573] },
    complete: { kx: [13.51482158, -0.6047197573] },
    printed: 5.3,
  },
  {
    order: 10,
    mach: -0.5,
    rate: 20.50209774,
    vortex: 6.560671277,
    isSheared: true,
    reduced: { kx: [9.66835994, -1.337166067] },
    complete: { kx: [9.737257419, -1.315413569] },
    printed: 11.6,
  },
];

export const SHELL: readonly SwirlingRun[] = [
  {
    order: -5,
    mach: 0.3,
    rate: 102.0,
    vortex: 0.0,
    isSheared: false,
    reduced: { kx: [6.320498621, 0.0], displacement: [4.973856876e-8, 0.0] },
    complete: { kx: [6.272033767, 0.0], displacement: [6.106787125e-8, 0.0] },
  },
  {
    order: 5,
    mach: 0.3,
    rate: 0,
    vortex: 0,
    isSheared: false,
    reduced: { kx: [4.534603092, 0.0], displacement: [-8.383734179e-9, 0.0] },
    complete: { kx: [4.534603092, 0.0], displacement: [-8.38373418e-9, 0.0] },
  },
  {
    order: 5,
    mach: 0.3,
    rate: 102.0,
    vortex: 0.0,
    isSheared: false,
    reduced: { kx: [2.640218592, 0.0], displacement: [-4.191709292e-9, 0.0] },
    complete: { kx: [2.88000039, 0.0], displacement: [-4.393141208e-9, 0.0] },
  },
  {
    order: -5,
    mach: -0.3,
    rate: 102.0,
    vortex: 0.0,
    isSheared: false,
    reduced: { kx: [13.2556403, 0.0], displacement: [1.895880822e-9, 0.0] },
    complete: { kx: [13.25531983, 0.0], displacement: [1.896027723e-9, 0.0] },
  },
  {
    order: 5,
    mach: -0.3,
    rate: 0,
    vortex: 0,
    isSheared: false,
    reduced: { kx: [10.67762539, 0.0], displacement: [3.060266281e-9, 0.0] },
    complete: { kx: [10.67762539, 0.0], displacement: [3.060266281e-9, 0.0] },
  },
  {
    order: 5,
    mach: -0.3,
    rate: 102.0,
    vortex: 0.0,
    isSheared: false,
    reduced: { kx: [7.817092565, 0.0], displacement: [7.679476176e-9, 0.0] },
    complete: { kx: [8.016675185, 0.0], displacement: [6.932976979e-9, 0.0] },
  },
];

export const LINED_HUB_IN_SHELL: readonly SwirlingRun[] = [
  {
    order: 2,
    mach: -0.4,
    rate: 41.00419548,
    vortex: 13.12134255,
    isSheared: true,
    reduced: { kx: [23.01628864, -0.1149484643], displacement: [6.895441831e-10, 1.727710271e-11] },
    complete: { kx: [23.18094662, -0.1159716336], displacement: [6.654166882e-10, 1.657937719e-11] },
    printed: 1.0,
  },
  {
    order: 2,
    mach: -0.4,
    rate: 85.0,
    vortex: 0.0,
    isSheared: false,
    reduced: { kx: [23.57432882, -0.2713612828], displacement: [6.112629131e-10, 3.44984863e-11] },
    complete: { kx: [23.79654747, -0.2682218207], displacement: [5.8400018e-10, 3.199966373e-11] },
    printed: 2.4,
  },
];
