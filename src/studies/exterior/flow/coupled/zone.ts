// The mean flow in the prisms, and the convected weak form on them.
import { frameAt, shapesAt, TRIANGLE_RULES } from "../../../../bem/shapes";
import { placesOf } from "../../../../fem/pattern";
import { dot as dot3, minus } from "../../../../geometry/surface/vector";
import { innerProducts } from "../../../../numerics/real-dense";
import { addScaled, dot } from "../../../../numerics/real-matrix";
import type { SparseMatrix } from "../../../../numerics/sparse";
import type { Work } from "../../../../numerics/work";
import { FASTEST } from "../../../potential-flow";
import { factorReal } from "../../../silencer/hybrid/system";
import type { ExteriorStudy } from "../../schema";
import { type FlowFacts, sonicError } from "../doubts";
import type { Duct } from "../duct";
import { flowModelOf } from "../plan";
import type { Polynomial, ZoneCell } from "../sites";
import type { Stream } from "../stream";
import { type Prism, prismAt, type Prisms } from "./prisms";

export interface Zone extends FlowFacts {
  prisms: Prisms;
  cells: ZoneCell[];
  /** For any prism. */
  flowIn(prism: Prism): ZoneCell;
  volume: Polynomial;
}

/** ∫ weight · test · trial, with a row for each test function, row after row. */
function local(
  { dofs, weights }: Prism,
  test: Float64Array,
  trial: Float64Array,
  by: (q: number) => number,
): Float64Array {
  const [rows, cols] = [weights.length, dofs.length];
  const [factors, values] = [weights.map((weight, q) => weight * by(q)), new Float64Array(test.length)];
  for (let at = 0; at < values.length;) for (let q = 0; q < rows; q++, at++) values[at] = factors[q] * test[at];
  return innerProducts({ rows, cols, values: trial }, { rows, cols, values }).values;
}

function scatter(into: Float64Array, places: readonly number[], values: Float64Array): void {
  for (let at = 0; at < places.length; at++) into[places[at]] += values[at];
}

const MOST_STEPS = 80;
const TOLERANCE = 1e-4;
/** The share of the volume in which the flow may be as fast as it likes, since a sharp edge is always sonic. */
const SLIVER = 2e-4;

interface Setting {
  stream: Stream;
  ducts: readonly Duct[];
  /** Of each surface element. */
  faces: readonly string[];
  pattern: SparseMatrix;
}

/** The mass flow through the ports, and through the sphere, beyond which the disturbance dies away as a dipole's. */
function boundaryOf(
  { body, outer, centre, size }: Prisms,
  setting: Setting,
): { load: Float64Array; springs: Float64Array } {
  const { stream, ducts, faces, pattern } = setting;
  const { density, soundSpeed } = stream.fluid;
  const [load, springs] = [new Float64Array(size), new Float64Array(pattern.columns.length)];
  faces.forEach((face, element) => {
    const low = body.dofs.subarray(6 * element, 6 * element + 6);
    const high = low.map((dof) => dof + size - body.size);
    const [places, duct] = [placesOf(pattern, high), ducts.find((one) => one.face === face)];
    const drawn = duct ? (-duct.facing * duct.mach * duct.density * duct.soundSpeed) / (density * soundSpeed) : 0;
    for (const [xi, eta, weight] of TRIANGLE_RULES[1]) {
      const [shapes, { point, normal, jacobian }] = [shapesAt(xi, eta), frameAt(outer, element, xi, eta)];
      const spring = 2 / dot3(normal, minus(point, centre));
      const flux = stream.mach * (normal[0] + spring * (point[0] - centre[0]));
      const below = drawn && frameAt(body, element, xi, eta).jacobian;
      shapes.forEach((shape, i) => {
        load[high[i]] += weight * jacobian * flux * shape;
        load[low[i]] += weight * below * drawn * shape;
        shapes.forEach((other, j) => (springs[places[6 * i + j]] += weight * jacobian * spring * shape * other));
      });
    }
  });
  return { load, springs };
}

/** For shape functions that carry the factor exp(iωsx). */
function volumeOf(cells: readonly ZoneCell[], places: readonly number[][], entries: number, s: number): Polynomial {
  const [fixed, mass, convection] = [0, 1, 2].map(() => new Float64Array(entries));
  cells.forEach((cell, index) => {
    const { dofs, weights, value, slopes, velocity, density, soundSpeed } = cell;
    const compliance = density.map((own, q) => own / soundSpeed[q] ** 2);
    const [along, drift] = [new Float64Array(value.length), new Float64Array(value.length)];
    for (let at = 0; at < value.length;) {
      for (let q = 0; q < weights.length; q++, at++) {
        along[at] = velocity[0][q] * slopes[0][at] + velocity[1][q] * slopes[1][at] + velocity[2][q] * slopes[2][at];
        drift[at] = compliance[q] * (1 + s * velocity[0][q]) * along[at] - density[q] * s * slopes[0][at];
      }
    }
    for (const slope of slopes)
      scatter(
        fixed,
        places[index],
        local(cell, slope, slope, (q) => density[q]),
      );
    scatter(
      fixed,
      places[index],
      local(cell, along, along, (q) => -compliance[q]),
    );
    scatter(
      mass,
      places[index],
      local(cell, value, value, (q) => compliance[q] * (1 + s * velocity[0][q]) ** 2 - density[q] * s * s),
    );
    const half = local(cell, drift, value, () => 1);
    const odd = half.map((entry, at) => entry - half[(at % dofs.length) * dofs.length + Math.floor(at / dofs.length)]);
    scatter(convection, places[index], odd);
  });
  return { fixed, mass, convection };
}

export function* zoneOf(study: ExteriorStudy, prisms: Prisms, setting: Setting): Work<Zone> {
  const { stream, faces, pattern } = setting;
  const { fluid, mach, beta } = stream;
  const layers = prisms.breaks.length - 1;
  yield { label: "Solving the mean flow", fraction: 0 };
  const bare = faces.flatMap((_, element) =>
    Array.from({ length: layers }, (_, layer) => prismAt(prisms, element, layer)),
  );
  const places = bare.map(({ dofs }) => placesOf(pattern, dofs));
  const half = flowModelOf(study) === "potential" ? (fluid.heatRatio - 1) / 2 : 0;
  const stagnation = 1 + half * mach * mach;
  const greatest = (FASTEST ** 2 * stagnation) / (1 + half * FASTEST ** 2);

  // In units of the stream's sound speed.
  const potential = new Float64Array(prisms.size);
  const flowIn = (prism: Prism): ZoneCell => {
    const {
      dofs,
      slopes,
      weights: { length: count },
    } = prism;
    const [density, soundSpeed, ...velocity] = [0, 1, 2, 3, 4].map(() => new Float64Array(count));
    velocity.forEach((part, axis) => {
      for (let node = 0, at = 0; node < dofs.length; node++) {
        for (let q = 0; q < count; q++, at++) part[q] += potential[dofs[node]] * slopes[axis][at];
      }
    });
    for (let q = 0; q < count; q++) {
      const square = velocity[0][q] ** 2 + velocity[1][q] ** 2 + velocity[2][q] ** 2;
      const warmth = stagnation - half * Math.min(square, greatest);
      for (const part of velocity) part[q] *= fluid.soundSpeed * (square > greatest ? Math.sqrt(greatest / square) : 1);
      density[q] = fluid.density * (half ? warmth ** (0.5 / half) : 1);
      soundSpeed[q] = fluid.soundSpeed * Math.sqrt(warmth);
    }
    return { ...prism, velocity, density, soundSpeed };
  };

  // Each step solves the incompressible flow for what mass the last one left unbalanced.
  const { load, springs } = boundaryOf(prisms, setting);
  const laplacian = springs.slice();
  bare.forEach((prism, i) =>
    prism.slopes.forEach((slope) =>
      scatter(
        laplacian,
        places[i],
        local(prism, slope, slope, () => 1),
      ),
    ),
  );
  const solve = factorReal({ ...pattern, values: laplacian });
  let rest = load;
  let cells: ZoneCell[];
  for (let step = 0; ; step++) {
    const change = solve({ rows: prisms.size, cols: 1, values: rest }).values;
    addScaled(potential, 1, change);
    cells = bare.map(flowIn);
    const size = Math.sqrt(Math.abs(dot(change, rest) / dot(potential, load)));
    if (!half || size < TOLERANCE) break;
    if (step === MOST_STEPS) throw sonicError(study);
    yield { label: "Solving the mean flow", fraction: Math.min(1, Math.log(size) / Math.log(TOLERANCE)) };
    rest = load.map((own, row) => {
      for (let at = pattern.rowStarts[row]; at < pattern.rowStarts[row + 1]; at++)
        own -= springs[at] * potential[pattern.columns[at]];
      return own;
    });
    for (const { dofs, weights, slopes, velocity, density } of cells) {
      const shares = weights.map((weight, q) => (weight * density[q]) / (fluid.density * fluid.soundSpeed));
      for (let node = 0, at = 0; node < dofs.length; node++) {
        for (let q = 0; q < shares.length; q++, at++) {
          const flux = velocity[0][q] * slopes[0][at] + velocity[1][q] * slopes[1][at] + velocity[2][q] * slopes[2][at];
          rest[dofs[node]] -= shares[q] * flux;
        }
      }
    }
  }

  const fast = cells.flatMap(({ weights, velocity: [u, v, w], soundSpeed }) =>
    Array.from(weights, (weight, q) => ({ weight, mach: Math.hypot(u[q], v[q], w[q]) / soundSpeed[q] })),
  );
  let spare = SLIVER * fast.reduce((sum, { weight }) => sum + weight, 0);
  const peakMach = fast.sort((a, b) => b.mach - a.mach).find(({ weight }) => (spare -= weight) < 0)?.mach ?? 0;
  if (peakMach >= FASTEST - 1e-9) throw sonicError(study);
  const jump = faces.reduce((most, _, element) => {
    const [u, v, w] = flowIn(prismAt(prisms, element, layers - 1, [[1 / 3, 1 / 3, 1]])).velocity;
    return Math.max(most, Math.hypot(u[0] / fluid.soundSpeed - mach, v[0] / fluid.soundSpeed, w[0] / fluid.soundSpeed));
  }, 0);
  const volume = volumeOf(cells, places, pattern.columns.length, mach / (fluid.soundSpeed * beta ** 2));
  return { prisms, cells, flowIn, volume, peakMach, jump };
}
