// What one mesh and one order of elements need at every frequency and azimuthal order.
import { dissection } from "../../../fem/dissection";
import { integrateOn, product } from "../../../fem/integrate";
import type { Patch } from "../../../fem/patch";
import { patternOf } from "../../../fem/pattern";
import { lagrangeSpace, type Space } from "../../../fem/space";
import type { Mesh } from "../../../geometry/mesh";
import { orderByStages } from "../../../numerics/sparse-lu";
import type { MeanFlow } from "../../field/model";
import { OPERATORS, volumeOf } from "../../field/scalar/operator";
import { facetsOf } from "../../field/scalar/walls";
import type { Warning } from "../../problems";
import { type Skin, skinOf } from "../flow/boundary";
import { flowWarnings, SHARP } from "../flow/doubts";
import { dofsOf, type Polynomial, type WallFacet } from "../flow/sites";
import type { ExteriorStudy } from "../schema";
import { type Sphere, sphereOf } from "./harmonics";
import { AXIS, jointsOf, type Layout, OUTER } from "./layout";
import { measure, type Medium, mediumOf } from "./mean-flow";

export interface System {
  layout: Layout;
  space: Space;
  medium: Medium;
  skin: Skin;
  /** Absent inside a body. */
  sphere?: Sphere;
  volume: Polynomial;
  /** What the square of the azimuthal order multiplies. */
  round(): Float64Array;
  /** The unknowns on the axis. */
  axis: Int32Array;
  warnings: Warning[];
}

export function systemOf(study: ExteriorStudy, layout: Layout, mesh: Mesh, order: number): System {
  const space = lagrangeSpace(mesh, order);
  const medium = mediumOf(study, layout, space);
  const { stream, walls, ducts, middle, closure, zone } = layout;
  const dofsOn = (tags: readonly string[]): Int32Array =>
    dofsOf(mesh.facets.filter(({ tag }) => tags.includes(tag)).map((facet) => space.trace(facet)));
  const mouths = ducts.map(({ face }) => dofsOn(walls.flatMap((wall) => (wall.face === face ? [wall.tag] : []))));
  const cells = space.dofs.flatMap((dofs) => (dofs ? [dofs] : []));
  const pattern = patternOf(space.size, [...cells, ...mouths, dofsOn([OUTER])]);
  // The sphere's unknowns are all joined to each other, so they come last.
  const stages = dissection(mesh, space.size, (cell) => [cells[cell]]);
  const last = 1 + stages.reduce((most, stage) => Math.max(most, stage));
  for (const dof of dofsOn([OUTER])) stages[dof] = last;
  orderByStages(pattern, stages);
  const flow: MeanFlow = {
    at: (spots) => medium.at(spots as Patch),
    isAtRest: !zone && stream.mach === 0,
    isPotential: true,
    peakMach: medium.peakMach,
  };
  const setting = { flow, azimuthalOrder: 0, measure };
  const facetsOn = ({ tag, face, patch }: Pick<WallFacet, "face" | "patch"> & { tag: string }): WallFacet[] =>
    facetsOf(OPERATORS.goldstein, setting, { space, pattern }, tag).map(({ dofs, points }) => ({
      dofs,
      face,
      patch,
      points: points.map(({ position, normal: [x, r], speed, inertia, ...rest }) => ({
        ...rest,
        position: [...position, 0],
        normal: [-x, -r, 0],
        velocity: [-r * speed, x * speed, 0],
        density: inertia,
      })),
    }));
  const facets = study.filling ? [] : [...new Map(walls.map((wall) => [wall.tag, wall])).values()].flatMap(facetsOn);
  const isSharp = jointsOf(study, layout).some(({ jut }) => jut > SHARP);
  let round: Float64Array | undefined;
  const roundOf = (patch: Patch): Float64Array =>
    medium.at(patch).density.map((density, q) => (density * measure(patch.y[q])) / patch.y[q] ** 2);
  return {
    layout,
    space,
    medium,
    skin: skinOf(facets, ducts, pattern),
    sphere: closure ? sphereOf(middle, closure, facetsOn({ tag: OUTER, face: OUTER, patch: -1 }), pattern) : undefined,
    volume: volumeOf(OPERATORS.goldstein, setting, pattern, space.interior).parts,
    round: () => (round ??= integrateOn(pattern, space.interior, (patch) => [product(roundOf(patch))])[0].values),
    axis: dofsOn([AXIS]),
    warnings: flowWarnings(study, { ...medium, isSharp }, facets, ducts),
  };
}
