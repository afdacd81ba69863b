import { type BiotMedium, biotMedium, biotWaves, foamProperties, screenImpedance } from "../../../materials/biot";
import type { Gas } from "../../../materials/gas";
import { abs, add, type Complex, divide, multiply, ONE, scale, sqrt, subtract, ZERO } from "../../../numerics/complex";
import { scaledCylinder } from "../../../numerics/special/bessel";
import type { Foam } from "../../foam/schema";
import type { RadialWall } from "./model";

/** A cylinder function Z(βr) of one wave, and its slope, at one radius. */
interface Potential {
  r: number;
  kx: Complex;
  /** β². */
  square: Complex;
  value: Complex;
  slope: Complex;
}

/** What the two faces ask of a wave. Vectors are radial, axial, azimuthal; the stress is the frame's own. */
interface Motion {
  frame: Complex[];
  stress: Complex[];
  /** The radial displacement of frame and gas together. */
  total: Complex;
  pressure: Complex;
}

interface Wave {
  wavenumber: Complex;
  motions: ((potential: Potential) => Motion)[];
}

const sum = (...terms: Complex[]): Complex => terms.reduce(add);
const squared = (a: Complex): Complex => multiply(a, a);
const overI = ([re, im]: Complex): Complex => [im, -re];

/** The second derivative, by Bessel's equation. */
const bendOf = ({ r, square, value, slope }: Potential, m: number): Complex =>
  subtract(multiply(subtract([(m / r) ** 2, 0], square), value), scale(slope, 1 / r));

/** The gradient of a potential, and its slope. */
function gradientOf(at: Potential, m: number): Complex[][] {
  const { r, kx, value, slope } = at;
  return [
    [slope, overI(multiply(kx, value)), overI(scale(value, m / r))],
    [bendOf(at, m), overI(multiply(kx, slope)), overI(scale(subtract(slope, scale(value, 1 / r)), m / r))],
  ];
}

/** Biot's three waves. Shear has two polarisations; at order 0 the second only twists the foam, and is left out. */
function elasticWaves(medium: BiotMedium, frequency: number, m: number): Wave[] {
  const { fluidDensity, fluidModulus, frameDensity, lame, shear } = medium;
  const omegaSquared = (2 * Math.PI * frequency) ** 2;
  const [carried, mobility] = [subtract(ONE, medium.coupling), divide(ONE, scale(fluidDensity, omegaSquared))];
  const motion = ({ r, kx }: Potential, [frame, slopes]: Complex[][], dilatation = ZERO): Motion => ({
    frame,
    stress: [
      add(multiply(lame, dilatation), scale(multiply(shear, slopes[0]), 2)),
      multiply(shear, add(slopes[1], overI(multiply(kx, frame[0])))),
      multiply(shear, sum(slopes[2], scale(frame[2], -1 / r), overI(scale(frame[0], m / r)))),
    ],
    total: multiply(carried, frame[0]),
    pressure: ZERO,
  });
  const waves = biotWaves(medium, frequency);
  const compressional = waves.compressional.map((wavenumber): Wave => {
    const square = squared(wavenumber);
    // Either equation gives the pressure that goes with the frame's motion; the one that cancels less is taken.
    const stiffness = multiply(add(lame, scale(shear, 2)), square);
    const inFrame = subtract(scale(frameDensity, omegaSquared), stiffness);
    const inPores = subtract(divide(ONE, fluidModulus), multiply(square, mobility));
    const isFrameBetter = abs(inFrame) / abs(stiffness) > abs(inPores) * abs(fluidModulus);
    const load = isFrameBetter ? divide(inFrame, carried) : divide(multiply(square, carried), inPores);
    const compress = (at: Potential): Motion => {
      const { frame, stress, total } = motion(at, gradientOf(at, m), scale(multiply(square, at.value), -1));
      const seepage = multiply(multiply(mobility, load), at.slope);
      return { frame, stress, total: add(total, seepage), pressure: multiply(load, at.value) };
    };
    return { wavenumber, motions: [compress] };
  });
  const bending = (at: Potential): Motion => {
    const fields = gradientOf(at, m).map((vector) => vector.map((part) => overI(multiply(at.kx, part))));
    [fields[0][1], fields[1][1]] = [multiply(at.square, at.value), multiply(at.square, at.slope)];
    return motion(at, fields);
  };
  const twisting = (at: Potential): Motion =>
    motion(
      at,
      gradientOf(at, m).map(([radial, , around]) => [around, ZERO, scale(radial, -1)]),
    );
  return [...compressional, { wavenumber: waves.shear, motions: m === 0 ? [bending] : [bending, twisting] }];
}

function fluidWave(density: Complex, modulus: Complex, frequency: number): Wave {
  const inertia = scale(density, (2 * Math.PI * frequency) ** 2);
  const motion = ({ value, slope }: Potential): Motion => ({
    frame: [],
    stress: [],
    total: divide(slope, inertia),
    pressure: value,
  });
  return { wavenumber: sqrt(divide(inertia, modulus)), motions: [motion] };
}

/**
 * Each column has one more entry than there are columns. This gives the determinants that end in the last row but one
 * and in the last, over exp(exponent).
 */
function borderedDeterminants(columns: Complex[][]): { pair: Complex[]; exponent: number } {
  const last = columns.length - 1;
  let [phase, exponent] = [ONE, 0];
  // The waves' amplitudes differ by many orders, which would mislead the choice of pivots.
  const weights = columns.map((column) => 1 / Math.max(...column.map(abs)));
  for (let row = 0; row < last; row++) {
    const sizeAt = (j: number): number => abs(columns[j][row]) * weights[j];
    let best = row;
    for (let j = row + 1; j <= last; j++) if (sizeAt(j) > sizeAt(best)) best = j;
    [columns[row], columns[best], weights[row], weights[best]] = [
      columns[best],
      columns[row],
      weights[best],
      weights[row],
    ];
    const pivot = columns[row];
    phase = multiply(phase, scale(pivot[row], (best === row ? 1 : -1) / abs(pivot[row])));
    exponent += Math.log(abs(pivot[row]));
    for (let j = row + 1; j <= last; j++) {
      const factor = divide(columns[j][row], pivot[row]);
      for (let i = row + 1; i <= last + 1; i++) columns[j][i] = subtract(columns[j][i], multiply(factor, pivot[i]));
    }
  }
  return { pair: columns[last].slice(last).map((value) => multiply(phase, value)), exponent };
}

/** A foam between an airway of this radius and a rigid wall, and the wavenumbers of the waves in it. */
export function foamWall(
  foam: Foam,
  gas: Gas,
  { radius, order: m, frequency }: { radius: number; order: number; frequency: number },
): { wall: RadialWall; wavenumbers: Complex[] } {
  const { frame = "elastic", mounting = "clamped" } = foam;
  const medium = biotMedium(foamProperties(foam.material, gas), gas, frequency);
  const waves =
    frame === "elastic"
      ? elasticWaves(medium, frequency, m)
      : [fluidWave(frame === "rigid" ? medium.fluidDensity : medium.limpDensity, medium.fluidModulus, frequency)];
  const parts = frame !== "elastic" ? 0 : m === 0 ? 2 : 3;
  const conditions = (face: Motion, back: Motion): Complex[] => [
    ...face.stress.slice(0, parts),
    ...back.frame.slice(0, 1),
    ...(mounting === "clamped" ? back.frame : back.stress).slice(1, parts),
    back.total,
    face.total,
    face.pressure,
  ];
  const impedance = 2 * Math.PI * frequency * gas.density * gas.soundSpeed;
  const screen = multiply([0, impedance], screenImpedance(foam.screen, gas, frequency));

  const wall: RadialWall = (kx) => {
    const columns: Complex[][] = [];
    let [growth, square] = [0, ONE];
    for (const { wavenumber, motions } of waves) {
      square = subtract(squared(wavenumber), squared(kx));
      const root = sqrt(square);
      const beta = root[1] < 0 ? scale(root, -1) : root;
      const radii = [radius, radius + foam.thickness];
      const ends = radii.map((r) => scaledCylinder(Math.abs(m), scale(beta, r)));
      const rise = ends[1].exponent - ends[0].exponent;
      // J and H have a Wronskian that is free of β, so the determinants have no branch cut.
      for (const kind of ["j", "h"] as const) {
        const [face, back] = ends.map((end, i): Potential => {
          const weight = (kind === "j") === (i === 0) ? Math.exp(-rise) : 1;
          const slope = multiply(scale(beta, weight), end[`${kind}Slope`]);
          return { r: radii[i], kx, square, value: scale(end[kind], weight), slope };
        });
        for (const motion of motions) columns.push(conditions(motion(face), motion(back)));
      }
      growth += motions.length * rise;
    }
    const { pair, exponent } = borderedDeterminants(columns);
    // Where the shear wave's β vanishes, its potentials give no motion, or the same one twice.
    const spurious = parts === 0 ? ONE : parts === 2 ? square : squared(square);
    const [displacement, behind] = pair.map((value) => divide(value, spurious));
    return { displacement, pressure: add(behind, multiply(screen, displacement)), exponent: exponent + growth };
  };
  return { wall, wavenumbers: waves.map(({ wavenumber }) => wavenumber) };
}
