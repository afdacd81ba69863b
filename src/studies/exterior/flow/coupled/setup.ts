// What one surface mesh needs at every frequency.
import type { BoundarySpace } from "../../../../bem/contract";
import { frameAt, shapesAt, TRIANGLE_RULES } from "../../../../bem/shapes";
import { boundarySpace } from "../../../../bem/space";
import { patternOf } from "../../../../fem/pattern";
import { type Point3, SIX_NODES, type Surface } from "../../../../geometry/surface/surface";
import { dot, minus, norm, times } from "../../../../geometry/surface/vector";
import type { Work } from "../../../../numerics/work";
import { InputError, type Warning } from "../../../problems";
import { extentOf } from "../../extent";
import { pointOf } from "../../incident";
import type { ExteriorStudy } from "../../schema";
import { patchesOf } from "../../walls";
import { type Skin, skinOf } from "../boundary";
import { flowWarnings, SHARP, zoneRadiusOf } from "../doubts";
import { ductsOf, type Ring } from "../duct";
import { dofsOf, type WallFacet } from "../sites";
import { type Stream, streamOf } from "../stream";
import { DEGREE, prismAt, prismsOf, surfaceGradients } from "./prisms";
import { type Zone, zoneOf } from "./zone";

export interface Setup {
  study: ExteriorStudy;
  stream: Stream;
  surface: Surface;
  body: BoundarySpace;
  /** Where the boundary elements lie, after stretching: on the body, or round its zone. */
  outer: BoundarySpace;
  skin: Skin;
  zone?: Zone;
  /** Whether each element touches an edge or the rim of a patch. In a flow the pressure is endless there. */
  isSingular: boolean[];
  warnings: Warning[];
}

const RULE = TRIANGLE_RULES[2];

function ringOn(body: BoundarySpace, elements: readonly number[]): Ring | undefined {
  const frames = elements.flatMap((element) =>
    RULE.map(([xi, eta, weight]) => ({ ...frameAt(body, element, xi, eta), weight })),
  );
  const integral = (of: (point: Point3) => number): number =>
    frames.reduce((sum, { point, weight, jacobian }) => sum + weight * jacobian * of(point), 0);
  const area = integral(() => 1);
  const centre = [integral(([, y]) => y) / area, integral(([, , z]) => z) / area] as const;
  const nodes = elements.flatMap((element) =>
    [0, 1, 2, 3, 4, 5].map((node) => pointOf(body.nodes, 6 * element + node)),
  );
  const radii = nodes.map(([, y, z]) => Math.hypot(y - centre[0], z - centre[1])).sort((a, b) => a - b);
  const outer = radii[radii.length - 1];
  const fits = (inner: number): number => Math.abs(area / (Math.PI * (outer ** 2 - inner ** 2)) - 1);
  const inner = fits(radii[0]) < fits(0) / 2 ? radii[0] : 0;
  const isFlat = nodes.every(([x]) => Math.abs(x - nodes[0][0]) < 1e-4 * outer);
  return isFlat && fits(inner) < 0.03 ? { centre, inner, outer, facing: Math.sign(frames[0].normal[0]) } : undefined;
}

export function zoneRound(study: ExteriorStudy, { vertices }: Surface): number {
  const { centre } = extentOf(study);
  const most = (of: (offset: Point3) => number): number =>
    vertices.reduce((largest, vertex) => Math.max(largest, of(minus(vertex, centre))), 0);
  return zoneRadiusOf(study, { reach: most(norm), girth: most(([, y, z]) => Math.hypot(y, z)) });
}

const NOT_STARRY =
  "In 3-D, a zone of potential flow needs a body whose whole surface can be seen from its middle, and this one has " +
  "hollows. Choose a uniform flow, or a body of revolution with the axisymmetric method.";

/** With no `layers` of prisms the flow is uniform. */
export function* setupOf(study: ExteriorStudy, surface: Surface, layers: number): Work<Setup> {
  const [stream, body, faces] = [streamOf(study), boundarySpace(surface), surface.regions];
  const ducts = ductsOf(study, (face) =>
    ringOn(
      body,
      [...faces.keys()].filter((element) => faces[element] === face),
    ),
  );
  const radius = layers && zoneRound(study, surface);
  const prisms = layers ? prismsOf(body, extentOf(study).centre, radius, layers) : undefined;
  if (layers && !prisms) throw new InputError([{ path: ["flow", "model"], message: NOT_STARRY }]);

  const triangles = faces.map((face, element) => ({ face, dofs: body.dofs.slice(6 * element, 6 * element + 6) }));
  const columns = triangles.flatMap(({ dofs }) =>
    Array.from({ length: layers }, (_, layer) =>
      Int32Array.from(
        { length: 6 * (DEGREE + 1) },
        (_, i) => dofs[i % 6] + (DEGREE * layer + Math.floor(i / 6)) * body.size,
      ),
    ),
  );
  const mouths = ducts.map((duct) => dofsOf(triangles.filter(({ face }) => face === duct.face)));
  const pattern = patternOf(prisms?.size ?? body.size, [...triangles.map(({ dofs }) => dofs), ...columns, ...mouths]);
  const zone = prisms && (yield* zoneOf(study, prisms, { stream, ducts, faces, pattern }));

  const patches = patchesOf(study, surface);
  const facets = triangles.map(({ face, dofs }, element): WallFacet => {
    const cell = zone?.flowIn(
      prismAt(
        zone.prisms,
        element,
        0,
        RULE.map(([xi, eta]) => [xi, eta, 0]),
      ),
    );
    const points = RULE.map(([xi, eta, weight], q) => {
      const { point: position, normal, jacobian } = frameAt(body, element, xi, eta);
      const flow = cell
        ? pointOf(
            cell.velocity.map((part) => part[q]),
            0,
          )
        : times([stream.mach, 0, 0], stream.fluid.soundSpeed);
      const velocity = minus(flow, times(normal, dot(flow, normal)));
      const along = surfaceGradients(body, element, xi, eta).map((gradient) => dot(gradient, velocity));
      const density = cell?.density[q] ?? stream.fluid.density;
      return { position, normal, area: weight * jacobian, density, velocity, value: shapesAt(xi, eta), along };
    });
    return { dofs, face, patch: patches[element], points };
  });
  const corners = surface.vertices.map((): { patch: number; normal: Point3 }[] => []);
  surface.cells.forEach((cell, element) =>
    cell.forEach((vertex, node) => {
      corners[vertex].push({ patch: patches[element], normal: frameAt(body, element, ...SIX_NODES[node]).normal });
    }),
  );
  const onEdge = corners.map((all) => all.some(({ normal }) => dot(normal, all[0].normal) < Math.cos(SHARP)));
  const onRim = corners.map((all) => all.some(({ patch }) => patch !== all[0].patch));
  const { nodes } = prisms?.outer ?? body;
  return {
    study,
    stream,
    surface,
    body,
    outer: { ...body, nodes: nodes.map((value, i) => (i % 3 ? value : value / stream.beta)) },
    skin: skinOf(facets, ducts, pattern),
    zone,
    isSingular: surface.cells.map((cell) => cell.some((vertex) => onEdge[vertex] || onRim[vertex])),
    warnings: flowWarnings(study, { peakMach: 0, jump: 0, ...zone, isSharp: onEdge.includes(true) }, facets, ducts),
  };
}
