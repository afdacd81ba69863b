import { farField } from "../../../bem/field";
import { toElements } from "../../../bem/space";
import { displacementAt } from "../../../fem/shell/structure";
import { multiply } from "../../../numerics/complex";
import { canvasOf } from "../drawing";
import { wavenumberOf } from "../fluid";
import { valueAt } from "../galerkin/elementwise";
import { behindMirror, type Meshed, pressureAt } from "../galerkin/solution";
import { incidentOf, mirrorOf, pointOf } from "../incident";
import type { Solution } from "../method";
import { radiatedPower } from "../power";
import type { ExteriorPower, PointField, ShellMode, SurfaceField } from "../result";
import type { Response } from "./coupled";
import type { Estimate } from "./estimate";
import type { NaturalMode } from "./natural";
import { piecesOf } from "./plan";
import { apply, asColumn, overlap, scaled } from "./vectors";
import { responseWarnings } from "./warnings";
import type { Wetted } from "./wetted";

const noPatches = ({ space }: Wetted): Int32Array => new Int32Array(space.elements).fill(-1);

function surfaceField({ wetted, pressures, displacement }: Response, estimate?: Estimate): SurfaceField {
  const { drawing, paint } = canvasOf(wetted.surface, noPatches(wetted));
  const pressure = toElements(wetted.space, asColumn(pressures[0]));
  return {
    drawing,
    pressure: paint(2, (...place) => valueAt(pressure, ...place)),
    ...(estimate && { error: paint(1, (cell) => [estimate.local[cell]]) }),
    displacement: paint(6, (cell, ...point) => {
      const [re, im] = [0, 1].map((part) => displacementAt(wetted.structure, { cell, point }, displacement, 2, part));
      return [re[0], im[0], re[1], im[1], re[2], im[2]];
    }),
  };
}

export function drawnModes(wetted: Wetted, modes: readonly NaturalMode[]): ShellMode[] {
  const { paint } = canvasOf(wetted.surface, noPatches(wetted));
  return modes.map(({ dry, wet, vector }) => {
    const shape = paint(3, (cell, ...point) => displacementAt(wetted.structure, { cell, point }, vector));
    let largest = Number.MIN_VALUE;
    for (let i = 0; 3 * i < shape.length; i++) largest = Math.max(largest, Math.hypot(...pointOf(shape, i)));
    return { dry, wet, shape: shape.map((value) => value / largest) };
  });
}

/** A source within gives its power to the inner face, since the fluid there has no losses. */
function powerOf({ wetted, omega, displacement, pressures }: Response, radiated: number): ExteriorPower {
  const { study, structure, coupling, forces, inner } = wetted;
  const velocity = scaled(displacement, multiply([0, 1], omega));
  const ofSound = inner.length > 0 ? overlap(velocity, apply(coupling, pressures[1]))[0] : 0;
  const strain = overlap(displacement, apply(structure.stiffness, displacement))[0];
  return {
    radiated,
    absorbed: (omega[0] * (study.shell.lossFactor ?? 0) * Math.max(0, strain)) / 2,
    input: (overlap(velocity, forces)[0] + ofSound) / 2,
  };
}

/** `estimate` is called when the error is first asked for, and drawn from then on. */
export function solutionOf(response: Response, estimate: () => Estimate): Solution {
  const { wetted, omega, pressures, slope } = response;
  const { study, surface, space, isSheet, structure } = wetted;
  const k = wavenumberOf(study, omega);
  const meshed: Meshed = { study, surface, space, isSheet, patches: noPatches(wetted) };
  /** The normals point out of the fluid inside, so its layers change sign. */
  const sideOf = (index: 0 | 1): Parameters<typeof pressureAt>[1] => {
    const [p, q] = [pressures[index], slope].map((own) => toElements(space, asColumn(scaled(own, [1 - 2 * index, 0]))));
    return {
      layers: { k, p, q: isSheet ? undefined : q, mirror: mirrorOf(study) },
      incident: incidentOf({ ...study, sources: index ? wetted.inner : wetted.outer }, k),
    };
  };
  const fieldAt = (points: Float64Array): PointField => {
    const field = pressureAt(meshed, sideOf(0), points);
    const isBehind = behindMirror(study);
    const within = [...field.solid.keys()].filter((i) => field.solid[i] && !isBehind(pointOf(points, i)));
    if (pressures.length < 2 || within.length === 0) return field;
    const room: Meshed = { ...meshed, study: { ...study, side: "inside" } };
    const { total, incident } = pressureAt(
      room,
      sideOf(1),
      Float64Array.from(within.flatMap((i) => pointOf(points, i))),
    );
    within.forEach((point, i) => {
      field.solid[point] = 0;
      field.total.set(total.subarray(2 * i, 2 * i + 2), 2 * point);
      field.incident.set(incident.subarray(2 * i, 2 * i + 2), 2 * point);
    });
    return field;
  };
  const far = (directions: Float64Array): Float64Array => {
    const isBehind = behindMirror(study, true);
    const values = farField(space, sideOf(0).layers, directions);
    return values.map((value, i) => (isBehind(pointOf(directions, i >> 1)) ? 0 : value));
  };
  let known: Estimate | undefined;
  return {
    method: `${piecesOf(wetted)} shell elements, coupled to Galerkin ${isSheet ? "jumps in pressure" : "Burton-Miller"}`,
    elements: space.elements,
    unknowns: space.size * pressures.length + structure.size,
    surface: () => surfaceField(response, known),
    fieldAt,
    farField: far,
    power: () => powerOf(response, radiatedPower(study, k[0], far)),
    errorEstimate: () => (known ??= estimate()).whole,
    warnings: responseWarnings(response),
  };
}
