import { patternOf } from "../../../fem/pattern";
import { biotMedium, foamProperties } from "../../../materials/biot";
import { product, solveLinear } from "../../../numerics/dense";
import { fromReal, identity, type Matrix, transpose } from "../../../numerics/matrix";
import { gaussRule } from "../../../numerics/quadrature";
import { innerProducts, realProduct } from "../../../numerics/real-dense";
import type { RealMatrix } from "../../../numerics/real-matrix";
import { SparseBuilder, type SparseMatrix } from "../../../numerics/sparse";
import { foamCautions, shearCautions } from "../../foam/cautions";
import { type Cosines, cosinesOf, ruleAlong } from "../../foam/line";
import { linesFor, type Lining, liningOf } from "../../foam/lining";
import type { Foam } from "../../foam/schema";
import { InputError, type Warning } from "../../problems";
import { gegenbauer, samplePolynomials, weighted } from "../../silencer/branch/polynomials";
import { TooLargeError } from "../../silencer/ladder";
import type { Attachment } from "../galbrun/attachment";
import type { Setting, Stretch } from "../model";
import { type Placed, sampleFoam } from "./samples";

const DEGREES = { least: 16, most: 160 };

/** The recess behind a stretch, and the x of its facets' ends. */
function placeOf({ mesh, isAxisymmetric, azimuthalOrder }: Setting, stretch: Stretch, foam: Foam): [Placed, number[]] {
  const corners = mesh.facets
    .filter(({ tag }) => tag === stretch.tag)
    .flatMap(({ cell, side }) => [side, (side + 1) % 3].map((corner) => mesh.vertices[mesh.cells[cell][corner]]));
  const knots = [...new Set(corners.map(([x]) => x))].sort((a, b) => a - b);
  const [start, face, length] = [knots[0], corners[0][1], knots[knots.length - 1] - knots[0]];
  const outward = stretch.on === "wall" ? 1 : -1;
  const refuse = (message: string): InputError => new InputError([{ path: [...stretch.path, "foam"], message }]);
  if (corners.some(([, y]) => Math.abs(y - face) > 1e-9 * length)) {
    throw refuse("A foam needs a wall that is straight and parallel to the axis. Move the stretch, or use a liner.");
  }
  if (isAxisymmetric && outward < 0 && foam.thickness >= face) {
    throw refuse("The foam would reach the axis. Make it thinner than the hub's radius.");
  }
  const curvature = isAxisymmetric ? outward / face : 0;
  return [{ start, face, outward, length, thickness: foam.thickness, curvature, order: azimuthalOrder }, knots];
}

/** The greatest |dM/dy| on the face, 1/m. */
function wallShearOf({ mesh, flow }: Setting, { tag, foam }: Stretch, { face, outward }: Placed): number {
  const slopes = mesh.facets
    .filter((facet) => facet.tag === tag && mesh.regions[facet.cell] !== foam?.region)
    .map(({ cell, side }) => {
      const [a, b, apex] = [0, 1, 2].map((i) => mesh.vertices[mesh.cells[cell][(side + i) % 3]]);
      const [x, step] = [(a[0] + b[0]) / 2, 1e-3 * Math.abs(apex[1] - face)];
      const { u, soundSpeed } = flow.at({
        cell,
        x: Float64Array.of(x, x),
        y: Float64Array.of(face, face - outward * step),
      });
      return Math.abs(u[1] - u[0]) / (step * soundSpeed[0]);
    });
  return Math.max(...slopes);
}

/**
 * The cosines as the gas can feel them: projected on polynomials over each facet. Its quadrature is then exact, however
 * fine they are.
 */
function traceOf(cosines: Cosines, knots: readonly number[], degree: number, xs: Float64Array): SparseMatrix {
  const builder = new SparseBuilder(xs.length, cosines.ends.length);
  const legendre = (fractions: number[]): RealMatrix =>
    samplePolynomials(
      gegenbauer(0),
      degree + 1,
      fractions.map((t) => 2 * t - 1),
    ).values;
  // Points crowd at both ends of a facet, where the first and the last hold the layers.
  const rule = gaussRule(24 + cosines.line.degree);
  const points = rule.points.map((t) => Math.sin((Math.PI * t) / 2) ** 2);
  const weights = rule.points.map((t, q) => (rule.weights[q] * Math.PI * Math.sin(Math.PI * t)) / 2);
  const tests = weighted(legendre(points), weights);
  knots.slice(1).forEach((to, facet) => {
    const from = knots[facet];
    const rows = [...xs.keys()].filter((row) => xs[row] >= from && xs[row] < to);
    const { values } = cosines.sample(points.map((t) => (from - knots[0] + t * (to - from)) / cosines.length));
    const own = legendre(rows.map((row) => (xs[row] - from) / (to - from)));
    realProduct(own, innerProducts(tests, values)).values.forEach((value, at) =>
      builder.add(rows[at % rows.length], Math.floor(at / rows.length), value),
    );
  });
  return builder.build();
}

/** ∫ of each of the first cosines times each of the second, by the rule of the first, which are the finer. */
function overlapOf(fine: Cosines, coarse: Cosines): Matrix {
  const { points, weights } = ruleAlong(fine.line);
  const measure = weights.map((weight) => weight * fine.length);
  return fromReal(innerProducts(fine.sample(points).values, weighted(coarse.sample(points).values, measure)));
}

/**
 * A foam behind a straight stretch, reduced to its face. The unknowns are the face's displacement in as many cosines as
 * the gas's mesh can tell apart. The frame's waves may be much shorter, so the foam is resolved anew at each frequency.
 */
export function foamAttachment(setting: Setting, stretch: Stretch, foam: Foam): Attachment {
  const { gas, order, isAxisymmetric } = setting;
  const [placed, knots] = placeOf(setting, stretch, foam);
  const { length, thickness, curvature, face } = placed;
  const recess = { length, thickness, curvature, order: Math.abs(placed.order) };
  const level = Math.min(5, order);
  const degree = Math.min(DEGREES.most, Math.max(DEGREES.least, (knots.length - 1) * order));
  const cosines = cosinesOf({ degree, layers: level + 1 }, length);
  const size = cosines.ends.length;
  const shear = wallShearOf(setting, stretch, placed);

  /** `spread` turns the unknowns into the lining's own cosines. */
  const solve = (omega: number): { lining: Lining; stiffness: Matrix; spread(unknowns: Matrix): Matrix } => {
    const frequency = omega / (2 * Math.PI);
    let lines;
    try {
      lines = linesFor(foam, gas, recess, frequency, 0, level);
    } catch (error) {
      if (!(error instanceof TooLargeError)) throw error;
      const message = `At ${frequency.toPrecision(4)} Hz ${error.message}. Lower the frequency, or shorten the stretch.`;
      throw new InputError([{ path: [...stretch.path, "foam"], message }]);
    }
    const isFiner = lines.along.degree > degree;
    const lining = liningOf(foam, gas, recess, isFiner ? lines : { ...lines, along: cosines.line });
    const own = lining.stiffness(frequency);
    if (!isFiner) return { lining, stiffness: own, spread: (unknowns) => unknowns };
    const overlap = overlapOf(lining.cosines, cosines);
    const motions = solveLinear(own, overlap);
    const stiffness = solveLinear(product(transpose(overlap), motions), identity(size));
    return { lining, stiffness, spread: (unknowns) => product(motions, product(stiffness, unknowns)) };
  };

  return {
    tag: stretch.tag,
    pattern: patternOf(size, [Int32Array.from(cosines.ends.keys())]),
    normalDisplacement: ({ x }) => traceOf(cosines, knots, order + 1, x),
    matrix: (omega) => solve(omega).stiffness.data.map((value) => value * (isAxisymmetric ? face : 1)),
    warnings: (frequency) => [
      ...foamCautions(foam).map((caution) => ({ ...caution, path: [...stretch.path, "foam", ...caution.path] })),
      ...shearCautions((2 * Math.PI * frequency) / gas.soundSpeed, shear).map((caution): Warning => ({
        ...caution,
        path: ["flow", "profile"],
        band: [frequency, frequency],
      })),
    ],
    sample: (omega, unknowns, points) => {
      const frequency = omega / (2 * Math.PI);
      const { lining, spread } = solve(omega);
      const interior = lining.interior(frequency, spread({ rows: size, cols: 1, data: unknowns }));
      const medium = biotMedium(foamProperties(foam.material, gas), gas, frequency);
      const seen = foam.frame === "limp" ? { ...medium, fluidDensity: medium.limpDensity } : medium;
      return sampleFoam(placed, interior, seen, omega, points);
    },
  };
}
