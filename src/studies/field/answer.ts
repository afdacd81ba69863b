import type { Location } from "../../geometry/locate";
import type { Complex } from "../../numerics/complex";
import { lossOf } from "./balance";
import { curveOf } from "./curve";
import type { Rung } from "./ladder";
import type { FieldAnswer, FieldDrawing } from "./result";
import type { Equations, FieldStudy } from "./schema";
import { hasLoss } from "./sources";

/** Every `stride`th value, from `first`. */
export function strided(values: Float64Array, first: number, stride: number): number[] {
  const result: number[] = [];
  for (let at = first; at < values.length; at += stride) result.push(values[at]);
  return result;
}

/** The answer at a rung's first frequency. `places` are the drawing's points in the rung's mesh. */
export function answerOf(
  study: FieldStudy,
  equations: Equations,
  rung: Rung,
  drawing: FieldDrawing,
  places: readonly Location[],
): FieldAnswer {
  const { setting, resolution } = rung.level;
  const [{ frequency, solution, power, microphones }] = rung.readings;
  const { pressure, intensity, displacement } = solution.sample(places);
  const [axial, radial, swirl] = [0, 1, 2].map((component) => strided(intensity, component, 3));
  const motion = (values: Float64Array, at: number): FieldAnswer["pressure"] => ({
    re: strided(values, at, 6),
    im: strided(values, at + 1, 6),
  });
  const hasStructure = setting.stretches.some(({ given }) => given.foam ?? given.shell);
  const transmissionLoss = hasLoss(study) ? lossOf(power.incident, power.transmitted) : undefined;
  return {
    equations,
    pressure: { re: strided(pressure, 0, 2), im: strided(pressure, 1, 2) },
    intensity: { axial, radial, swirl },
    ...(displacement &&
      hasStructure && { displacement: { axial: motion(displacement, 0), radial: motion(displacement, 2) } }),
    wallPressure: drawing.walls.map(({ points }) =>
      points.map((point): Complex => [pressure[2 * point], pressure[2 * point + 1]]),
    ),
    microphones,
    modes: setting.ends.flatMap(({ tag }, end) => solution.modes[end].map((mode) => ({ end: tag, ...mode }))),
    power,
    ...(transmissionLoss !== undefined && { transmissionLoss }),
    curve: curveOf(study, [frequency], [{ ...power, microphones }]),
    ...(rung.change !== undefined && { errorEstimate: rung.change }),
    resolution,
  };
}

/** The root mean square of the difference between two pressures, over that of the first, by the drawing's areas. */
export function differenceOf(
  { x, y, triangles }: FieldDrawing,
  a: FieldAnswer["pressure"],
  b: FieldAnswer["pressure"],
  measure: (y: number) => number,
): number {
  let [gap, size] = [0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    const [i, j, k] = [triangles[at], triangles[at + 1], triangles[at + 2]];
    const area = (x[j] - x[i]) * (y[k] - y[i]) - (x[k] - x[i]) * (y[j] - y[i]);
    for (const point of [i, j, k]) {
      const weight = area * measure(y[point]);
      gap += weight * ((a.re[point] - b.re[point]) ** 2 + (a.im[point] - b.im[point]) ** 2);
      size += weight * (a.re[point] ** 2 + a.im[point] ** 2);
    }
  }
  return Math.sqrt(gap / (size || 1));
}
