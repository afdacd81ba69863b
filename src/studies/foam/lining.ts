import { type BiotMedium, biotMedium, biotWaves, foamProperties, screenImpedance } from "../../materials/biot";
import type { Gas } from "../../materials/gas";
import { abs, add, type Complex, divide, multiply, ONE, scale, subtract } from "../../numerics/complex";
import { product, solveLinear } from "../../numerics/dense";
import { addToEntry, entry, fromReal, type Matrix, select, setEntry, transpose, zeros } from "../../numerics/matrix";
import { realProduct } from "../../numerics/real-dense";
import { column, type RealMatrix, realTranspose } from "../../numerics/real-matrix";
import { cached, keyOf } from "../cache";
import { tabulate, valueAt } from "../silencer/branch/polynomials";
import { TooLargeError } from "../silencer/ladder";
import { type Frame, type FrameModes, frameOf, type PoreModes, poreModesOf, type Recess } from "./depth";
import { type Cosines, cosinesOf, type Line } from "./line";
import type { Foam } from "./schema";

/** The degrees and layers along the duct and through the depth. */
export interface Lines {
  along: Line;
  depth: Line;
}

/** On a grid, with a row for each depth and a column for each station along the duct. */
export interface Interior {
  porePressure: Matrix;
  /** The frame's, if it is elastic: away from the face, along the duct, and round it as sin |m|θ if m ≠ 0. */
  displacement?: { depth: Matrix; along: Matrix; round?: Matrix };
}

/**
 * A foam in its recess, reduced to its face. With sliding ends each cosine along the duct is a small problem of its
 * own. Clamping adds the shear on the end plates as a multiplier, which joins the cosines of one parity.
 */
export interface Lining {
  cosines: Cosines;
  unknowns: number;
  /** The pressure on the face from the gas's displacement into it, both in the cosines. It includes the screen. */
  stiffness(frequency: number): Matrix;
  /** For a column of that displacement, at fractions of the length and of the thickness. */
  interior(frequency: number, displacement: Matrix): (along: readonly number[], depths: readonly number[]) => Interior;
}

const HIGHEST_DEGREES = { along: 260, depth: 48 };
/** Of the frame's modes, which take most of the memory. */
const MOST_ENTRIES = 1.2e7;

/** `airway` is the greatest wavenumber along the face that the gas brings, 1/m. Every level is finer in every way. */
export function linesFor(foam: Foam, gas: Gas, recess: Recess, top: number, airway: number, level: number): Lines {
  const medium = biotMedium(foamProperties(foam.material, gas), gas, top);
  const density = foam.frame === "limp" ? medium.limpDensity : medium.fluidDensity;
  const inPores = 2 * Math.PI * top * Math.sqrt(abs(divide(density, medium.fluidModulus)));
  const isElastic = (foam.frame ?? "elastic") === "elastic";
  const inFrame = isElastic ? Math.min(1.15, 0.7 + 0.15 * level) * biotWaves(medium, top).shear[0] : 0;
  const round = Math.sqrt(Math.abs(recess.order * recess.curvature) * recess.thickness);
  const along = 4 * Math.ceil((Math.max(airway, 0.7 * inPores, inFrame) * recess.length) / 8) + 6 + 4 * level;
  const depth = Math.ceil((Math.max(inPores, inFrame) * recess.thickness) / 2 + round) + 3 + level;
  const entries = isElastic ? along * 12 * (depth + level) ** 2 : 0;
  if (along > HIGHEST_DEGREES.along || depth > HIGHEST_DEGREES.depth || entries > MOST_ENTRIES) {
    const cure = inFrame > inPores ? " (a frame this soft is better modelled as limp)" : "";
    throw new TooLargeError(`the foam would hold too many wavelengths${cure}`);
  }
  return { along: { degree: along, layers: level + 1 }, depth: { degree: depth, layers: Math.ceil(level / 2) } };
}

/** One cosine, loaded by the face's displacement and then by each coefficient of the shear on the end plates. */
interface Slice {
  /** The pore pressure's modes under each load. */
  pressures: Matrix;
  /** The pressure on the face, and then the displacement that the end plates hold, under each load. */
  responses: Matrix;
}

/** The frame's modes with what drives them: a row for each mode of the pores, then one for each held coefficient. */
type Driven = FrameModes & { drives: RealMatrix; transposed: RealMatrix };

const receptanceOf = ({ shear, frameDensity }: BiotMedium, omega: number, square: number): Complex =>
  divide(ONE, subtract(scale(shear, square), scale(frameDensity, omega * omega)));

/** Every slice of a lining has the same shape, and allocating these would cost as much as filling them. */
const scratch: Record<string, Matrix> = {};

function cleared(name: string, rows: number, cols: number): Matrix {
  if (scratch[name]?.rows !== rows || scratch[name].cols !== cols) scratch[name] = zeros(rows, cols);
  scratch[name].data.fill(0);
  return scratch[name];
}

/** Eliminates the frame, which is diagonal in its modes, and then the pores, whose own terms are `diagonal`. */
function sliceOf(modes: Driven, traces: Float64Array, diagonal: Complex[], medium: BiotMedium, omega: number): Slice {
  const { drives, transposed, squares } = modes;
  const [size, count] = [drives.rows, traces.length];
  const scaled = cleared("scaled", size, drives.cols);
  squares.forEach((square, j) => {
    const [re, im] = receptanceOf(medium, omega, square);
    for (let at = j * size; at < (j + 1) * size; at++) {
      scaled.data[2 * at] = re * drives.values[at];
      scaled.data[2 * at + 1] = im * drives.values[at];
    }
  });
  // Interleaved, a complex matrix is a real one with twice the rows.
  const compliance = realProduct({ rows: 2 * size, cols: drives.cols, values: scaled.data }, transposed).values;
  const subtractBlock = (target: Matrix, skip: number, row: number, col: number, [re, im]: Complex): void => {
    const top = row ? skip : 0;
    for (let j = skip; j < target.cols; j++) {
      let [from, to] = [2 * (row + (col + j - skip) * size), 2 * (top + j * target.rows)];
      for (let i = top; i < target.rows; i++, from += 2, to += 2) {
        target.data[to] -= re * compliance[from] - im * compliance[from + 1];
        target.data[to + 1] -= re * compliance[from + 1] + im * compliance[from];
      }
    }
  };
  const carried = subtract(ONE, medium.coupling);
  const [system, loads] = [cleared("system", count, count), cleared("loads", count, 1 + size - count)];
  diagonal.forEach((value, i) => setEntry(system, i, i, value));
  subtractBlock(system, 0, 0, 0, multiply(carried, carried));
  traces.forEach((trace, i) => (loads.data[2 * i] = trace));
  subtractBlock(loads, 1, 0, count, carried);
  for (let i = 0; i < system.data.length; i++) system.data[i] *= -1;
  const pressures = solveLinear(system, loads);
  const responses = product(transpose(loads), pressures);
  subtractBlock(responses, 1, count, count, ONE);
  return { pressures, responses };
}

function fluidSlice(traces: Float64Array, diagonal: Complex[]): Slice {
  const [pressures, responses] = [zeros(traces.length, 1), zeros(1, 1)];
  diagonal.forEach((value, i) => {
    const pressure = divide([-traces[i], 0], value);
    setEntry(pressures, i, 0, pressure);
    addToEntry(responses, 0, 0, scale(pressure, traces[i]));
  });
  return { pressures, responses };
}

/** The shear that holds the end plates, per unit of each cosine's displacement, and the pressure that it gives back. */
function clampOf(slices: Slice[], { parities, ends }: Cosines, parity: number): { shear: Matrix; pressure: Matrix } {
  const held = slices[0].responses.rows - 1;
  const [system, slips] = [zeros(held, held), zeros(held, ends.length)];
  slices.forEach(({ responses: { data } }, n) => {
    if (parities[n] !== parity) return;
    for (let i = 0; i < 2 * held; i++) slips.data[2 * held * n + i] = ends[n] * data[2 + i];
    for (let j = 0; j < held; j++) {
      const from = 2 * ((j + 1) * (held + 1) + 1);
      for (let i = 0; i < 2 * held; i++) system.data[2 * held * j + i] -= ends[n] * ends[n] * data[from + i];
    }
  });
  return { shear: solveLinear(system, slips), pressure: transpose(slips) };
}

interface Basis {
  pores: PoreModes;
  frame?: Frame;
  modes: Driven[];
}

function basisOf(recess: Recess, cosines: Cosines, line: Line, isClamped: boolean, poissonRatio?: number): Basis {
  const pores = poreModesOf(recess, line);
  if (poissonRatio === undefined) return { pores, modes: [] };
  const frame = frameOf(recess, line, pores, poissonRatio, isClamped);
  const count = pores.squares.length;
  const modes = cosines.wavenumbers.map((kappa) => {
    const own = frame.modesAt(kappa);
    const drives = tabulate(count + (isClamped ? frame.tangential : 0), own.squares.length, (i, j) =>
      i < count ? valueAt(own.coupling, i, j) : valueAt(own.vectors, i - count, j),
    );
    return { ...own, drives, transposed: realTranspose(drives) };
  });
  return { pores, frame, modes };
}

export function liningOf(foam: Foam, gas: Gas, recess: Recess, lines: Lines): Lining {
  const properties = foamProperties(foam.material, gas);
  const isElastic = (foam.frame ?? "elastic") === "elastic";
  const isClamped = isElastic && foam.mounting !== "sliding";
  const poissonRatio = isElastic ? properties.poissonRatio : undefined;
  const cosines = cosinesOf(lines.along, recess.length);
  const { wavenumbers, parities, ends } = cosines;
  const size = wavenumbers.length;
  const { pores, frame, modes } = cached(
    keyOf("foam", recess, lines, isClamped, poissonRatio),
    () => basisOf(recess, cosines, lines.depth, isClamped, poissonRatio),
    (basis) => basis.modes.reduce((sum, { vectors }) => sum + 4 * vectors.values.byteLength, 1e5),
  );

  const solve = (frequency: number): { medium: BiotMedium; slices: Slice[]; clamps: ReturnType<typeof clampOf>[] } => {
    const omega = 2 * Math.PI * frequency;
    const medium = biotMedium(properties, gas, frequency);
    const mobility = divide([omega ** -2, 0], foam.frame === "limp" ? medium.limpDensity : medium.fluidDensity);
    const compressibility = divide(ONE, medium.fluidModulus);
    const slices = wavenumbers.map((kappa, n) => {
      const diagonal = pores.squares.map((square) => subtract(scale(mobility, square + kappa ** 2), compressibility));
      return frame ? sliceOf(modes[n], pores.traces, diagonal, medium, omega) : fluidSlice(pores.traces, diagonal);
    });
    return { medium, slices, clamps: isClamped ? [1, -1].map((parity) => clampOf(slices, cosines, parity)) : [] };
  };

  const stiffness = (frequency: number): Matrix => {
    const { slices, clamps } = solve(frequency);
    const perImpedance: Complex = [0, 2 * Math.PI * frequency * gas.density * gas.soundSpeed];
    const screen = multiply(perImpedance, screenImpedance(foam.screen, gas, frequency));
    const result = zeros(size, size);
    slices.forEach(({ responses }, n) => setEntry(result, n, n, add(entry(responses, 0, 0), screen)));
    for (const { shear, pressure } of clamps) {
      const { data } = product(pressure, shear);
      for (let i = 0; i < data.length; i++) result.data[i] += data[i];
    }
    return result;
  };

  const interior: Lining["interior"] = (frequency, displacement) => {
    const { medium, slices, clamps } = solve(frequency);
    const shears = clamps.map(({ shear }) => product(shear, displacement).data);
    const count = pores.squares.length;
    const [pressures, motions] = [zeros(count, size), zeros(modes[0]?.squares.length ?? 0, size)];
    slices.forEach((slice, n) => {
      const shear = shears[parities[n] > 0 ? 0 : 1]?.map((value) => value * ends[n]) ?? [];
      const data = Float64Array.of(...entry(displacement, n, 0), ...shear);
      const pressure = product(slice.pressures, { rows: data.length / 2, cols: 1, data });
      pressures.data.set(pressure.data, 2 * count * n);
      if (!frame) return;
      const { transposed, squares, vectors } = modes[n];
      const forces = zeros(transposed.cols, 1);
      const carried = subtract(ONE, medium.coupling);
      for (let i = 0; i < count; i++) setEntry(forces, i, 0, multiply(carried, entry(pressure, i, 0)));
      forces.data.set(shear, 2 * count);
      const amplitudes = product(fromReal(transposed), forces);
      squares.forEach((square, j) => {
        const receptance = receptanceOf(medium, 2 * Math.PI * frequency, square);
        setEntry(amplitudes, j, 0, multiply(scale(receptance, -1), entry(amplitudes, j, 0)));
      });
      motions.data.set(product(fromReal(vectors), amplitudes).data, 2 * motions.rows * n);
    });
    return (along, depths) => {
      const { values, slopes } = cosines.sample(along);
      const onGrid = (across: RealMatrix, coefficients: Matrix, lengthwise: RealMatrix): Matrix =>
        product(product(fromReal(across), coefficients), fromReal(realTranspose(lengthwise)));
      const porePressure = onGrid(pores.sample(depths).values, pressures, values);
      if (!frame) return { porePressure };
      wavenumbers.forEach((kappa, n) => column(slopes, n).forEach((s, i, sine) => (sine[i] = kappa && -s / kappa)));
      let first = 0;
      const [depth, ...others] = frame.sample(depths).map((own, i, all) => {
        const rows = Array.from({ length: own.cols }, () => first++);
        return onGrid(own, select(motions, rows, [...ends.keys()]), i === all.length - 1 ? slopes : values);
      });
      return { porePressure, displacement: { depth, along: others[others.length - 1], round: others.at(-2) } };
    };
  };
  return { cosines, unknowns: size * (pores.squares.length + (modes[0]?.squares.length ?? 0)), stiffness, interior };
}

/** basisᵀ·matrix·basis. */
export function restricted(matrix: Matrix, basis: RealMatrix): Matrix {
  const onRight = ({ rows, cols, data }: Matrix): Matrix => ({
    rows,
    cols: basis.cols,
    data: realProduct({ rows: 2 * rows, cols, values: data }, basis).values,
  });
  return transpose(onRight(transpose(onRight(matrix))));
}
