// The error of a response, from its difference to that on a coarser mesh. That takes in the detuning of resonances,
// which a residual would not show.
import { frameAt, TRIANGLE_RULES } from "../../../bem/shapes";
import { toElements } from "../../../bem/space";
import { type CellPoint, displacementAt } from "../../../fem/shell/structure";
import type { Point3 } from "../../../geometry/surface/surface";
import { dot } from "../../../geometry/surface/vector";
import { abs, absSquared, type Complex, divide, multiply, scale, subtract } from "../../../numerics/complex";
import { fluidOf, wavenumberOf } from "../fluid";
import { valueAt } from "../galerkin/elementwise";
import type { Response } from "./coupled";
import { nearestOn } from "./nearest";
import { piecesOf, type Plan } from "./plan";
import { asColumn } from "./vectors";
import type { Wetted } from "./wetted";

export interface Estimate {
  /** The largest of the relative errors in the normal displacement and in each side's pressure. */
  whole: number;
  /** For each boundary element. */
  local: Float64Array;
}

function samplerOf({ space }: Wetted, unknowns: Float64Array): (at: CellPoint) => Complex {
  const data = toElements(space, asColumn(unknowns));
  return ({ cell, point }) => valueAt(data, cell, ...point);
}

interface Sample {
  fine: CellPoint;
  coarse: CellPoint;
  normal: Point3;
  area: number;
}

const SAMPLES = new WeakMap<Wetted, Sample[]>();

/** A mesh is only ever compared with one other. */
function samplesOf(fine: Wetted, coarse: Wetted): Sample[] {
  const known = SAMPLES.get(fine);
  if (known) return known;
  const nearest = nearestOn(coarse.space);
  const samples = fine.surface.cells.flatMap((_, cell) =>
    TRIANGLE_RULES[0].map(([xi, eta, weight]): Sample => {
      const { point, normal, jacobian } = frameAt(fine.space, cell, xi, eta);
      return { fine: { cell, point: [xi, eta] }, coarse: nearest(point), normal, area: weight * jacobian };
    }),
  );
  SAMPLES.set(fine, samples);
  return samples;
}

const hasFinerFluid = (fine: Plan, coarse: Plan): boolean =>
  fine.surface.cells.length > 1.3 * coarse.surface.cells.length;

/** The finer mesh's error over the difference. It takes the error to fall as h², or as h^1.5 with a sheet's edges. */
export function shareOfDifference(fine: Wetted, coarse: Wetted): number {
  const ofFluid = hasFinerFluid(fine, coarse) ? fine.space.elements / coarse.space.elements : Infinity;
  const growth = Math.max(1.3, Math.min(ofFluid, piecesOf(fine) / piecesOf(coarse), 3));
  return 1 / (growth ** (fine.isSheet ? 0.75 : 1) - 1);
}

export function estimateOf(fine: Response, coarse: Response): Estimate {
  const { space, study, side } = fine.wetted;
  const samples = samplesOf(fine.wetted, coarse.wetted);
  const local = new Float64Array(space.elements);
  const compare = (pairOf: (sample: Sample) => Complex[], factor: number): number => {
    const [errors, areas] = [0, 1].map(() => new Float64Array(space.elements));
    let [size, error, area] = [0, 0, 0];
    for (const sample of samples) {
      const [value, other] = pairOf(sample);
      const part = sample.area * absSquared(subtract(value, other));
      errors[sample.fine.cell] += part;
      areas[sample.fine.cell] += sample.area;
      [size, error, area] = [size + sample.area * absSquared(value), error + part, area + sample.area];
    }
    if (size === 0) return 0;
    errors.forEach((part, cell) => {
      local[cell] = Math.max(local[cell], factor * Math.sqrt((part / areas[cell] / size) * area));
    });
    return factor * Math.sqrt(error / size);
  };
  const normalPart = ({ wetted, displacement }: Response, at: CellPoint, normal: Point3): Complex => [
    dot(normal, displacementAt(wetted.structure, at, displacement, 2, 0)),
    dot(normal, displacementAt(wetted.structure, at, displacement, 2, 1)),
  ];

  const share = shareOfDifference(fine.wetted, coarse.wetted);
  const errors = [
    compare((at) => [normalPart(fine, at.fine, at.normal), normalPart(coarse, at.coarse, at.normal)], share),
    ...fine.pressures.map((pressure, i) => {
      const [own, other] = [samplerOf(fine.wetted, pressure), samplerOf(coarse.wetted, coarse.pressures[i])];
      return compare((at) => [own(at.fine), other(at.coarse)], share);
    }),
  ];
  if (!hasFinerFluid(fine.wetted, coarse.wetted)) {
    // The difference cannot show the fluid's error: add what its mesh misses of the motion, and of a plane wave.
    const inertia = scale(multiply(fine.omega, fine.omega), fluidOf(study).density);
    const slopeAt = samplerOf(fine.wetted, fine.slope);
    const missed = compare((at) => [normalPart(fine, at.fine, at.normal), divide(slopeAt(at.fine), inertia)], 0.5);
    errors.push(Math.hypot(missed, 0.004 * (abs(wavenumberOf(study, fine.omega)) * side) ** 2.7, Math.max(...errors)));
  }
  return { whole: Math.max(...errors), local };
}
