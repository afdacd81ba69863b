// Fine flat triangles on a chain's outside, of any shape and facing either way, for the remesher to work from.
import { line } from "../../../geometry/curve";
import { constrainedDelaunay, cornersOfTriangle } from "../../../geometry/delaunay";
import type { Point } from "../../../geometry/mesh";
import { distance, extentOf } from "../../../geometry/plane";
import { distanceToPolygon, polygonArea } from "../../../geometry/polygon";
import { regionFinder } from "../../../geometry/regions";
import { skeletonOf } from "../../../geometry/skeleton";
import type { Point3 } from "../../../geometry/surface/surface";
import type { Component } from "../../silencer/schema";
import { bandBetween, casingOf, isSameRing, onBranch, ringsOf, type Casing, type Plate, type Sleeve } from "./casing";
import { circleRing, type Ring, type SideBranch } from "./casing-slices";
import type { Soup } from "./mend";

interface Piece {
  face: string;
  corners: Point3[];
}

/** The unrolled pipe is stretched round its girth, so that its triangles run along it and keep to its curve. */
const STRETCH = 30;
/** A branch as wide as its pipe is narrowed to this share of it, since the two would meet at a tangent. */
const WIDEST_BRANCH = 0.98;

const named = (face: string, triangles: Point3[][]): Piece[] => triangles.map((corners) => ({ face, corners }));

/** Triangles on the rings' own corners and no others, so that they meet the walls. */
function filled(
  rings: readonly Ring[],
  faceAt: (point: Point) => string | undefined,
  place: (point: Point) => Point3,
): Piece[] {
  const sides = rings.flatMap((ring) => ring.map((point, i) => line(point, ring[(i + 1) % ring.length])));
  const size = 10 * extentOf(rings.flat());
  const skeleton = skeletonOf(sides, { size: () => size, arc: 1 });
  const triangulation = constrainedDelaunay(skeleton, []);
  return regionFinder(
    skeleton,
    faceAt,
  )(triangulation).flatMap((face, triangle) =>
    face === undefined ? [] : [{ face, corners: cornersOfTriangle(triangulation, triangle).map(place) }],
  );
}

function platePieces({ x, rims, caps }: Plate): Piece[] {
  if (caps.length === 0 && rims.length === 2 && isSameRing(rims[0].ring, rims[1].ring)) return [];
  const rings = [...rims, ...caps].map(({ ring }) => ring);
  const widest = [...rims].sort((a, b) => polygonArea(b.ring) - polygonArea(a.ring))[0];
  const faceAt = (point: Point): string | undefined => {
    const holds = ({ ring }: { ring: Ring }): boolean => distanceToPolygon(ring, point) > 0;
    return rims.filter(holds).length % 2 ? (caps.find(holds) ?? widest).face : undefined;
  };
  const distinct = rings.filter((ring, i) => !rings.slice(0, i).some((other) => isSameRing(ring, other)));
  return filled(distinct, faceAt, ([y, z]) => [x, y, z]);
}

function branchPieces(sleeve: Sleeve, branch: SideBranch): Piece[] {
  const { face, stations, axis } = sleeve;
  const { pipeRadius, angle, tubes } = branch;
  const sections = tubes.map(({ radius }, i) => circleRing(i ? radius : Math.min(radius, WIDEST_BRANCH * pipeRadius)));
  const girth = STRETCH * pipeRadius;
  const onPipe = ([along, round]: Point): Point3 =>
    onBranch(sleeve, branch, [along, pipeRadius * Math.sin(round / girth)], pipeRadius * Math.cos(round / girth));
  const turns = sleeve.rings[0]
    .map(([y, z]) => Math.atan2(z - axis[1], y - axis[0]) - angle)
    .map((turn) => Math.atan2(Math.sin(turn), Math.cos(turn)))
    .sort((a, b) => a - b);
  const half = Math.abs(stations[1] - stations[0]) / 2;
  const end = [...turns, turns[0] + 2 * Math.PI].map((turn): Point => [half, girth * turn]);
  const sheet = [...end, ...end.map(([, round]): Point => [-half, round]).reverse()];
  const hole = sections[0].map(([along, across]): Point => [along, girth * Math.asin(across / pipeRadius)]);
  const pieces = filled([sheet, hole], (point) => (distanceToPolygon(hole, point) < 0 ? face : undefined), onPipe);
  let below = hole.map(onPipe);
  tubes.forEach(({ reach }, i) => {
    for (const section of sections.slice(i, i + 2)) {
      const loop = section.map((point) => onBranch(sleeve, branch, point, reach));
      pieces.push(...named(face, bandBetween(below, loop)));
      below = loop;
    }
  });
  const top = onBranch(sleeve, branch, [0, 0], tubes[tubes.length - 1].reach);
  return [
    ...pieces,
    ...named(
      face,
      below.map((point, i) => [top, point, below[(i + 1) % below.length]]),
    ),
  ];
}

/** A rectangular chain is its plan, drawn out along z. */
function extrudedPieces({ sleeves, plates }: Casing, height: number): Piece[] {
  const [first, last] = [plates[0], plates[plates.length - 1]];
  // Each stop names the wall that leads to it. Corner 0 of a ring is at the greater y, and corner 1 at the lesser.
  const stopsOf = (corner: number): { face: string; point: Point }[] => [
    { face: "inlet", point: [first.x, first.caps[0].ring[corner][0]] },
    ...sleeves.flatMap(({ face, stations, rings }) =>
      rings.map((ring, end) => ({ face, point: [stations[end], ring[corner][0]] as Point })),
    ),
    { face: sleeves[sleeves.length - 1].face, point: [last.x, last.caps[0].ring[corner][0]] },
  ];
  const back = stopsOf(1).reverse();
  const all = [...stopsOf(0), ...back.map(({ point }, i) => ({ face: i ? back[i - 1].face : "outlet", point }))];
  const stops = all.filter(({ point }, i) => i === 0 || distance(point, all[i - 1].point) > 1e-7 * height);
  const plan = stops.map(({ point }) => point);
  const [top, bottom] = [1, -1].map((sign) => ([x, y]: Point): Point3 => [x, y, (sign * height) / 2]);
  const band = bandBetween(plan.map(top), plan.map(bottom));
  return [
    ...band.map((corners, i) => ({ face: stops[((i >> 1) + 1) % stops.length].face, corners })),
    ...filled([plan], () => "+z", top),
    ...filled([plan], () => "-z", bottom),
  ];
}

function sleevePieces(sleeve: Sleeve): Piece[] {
  const [start, end] = ringsOf(sleeve);
  return sleeve.branch ? branchPieces(sleeve, sleeve.branch) : named(sleeve.face, bandBetween(start, end));
}

export function casingSoup(components: readonly Component[]): Soup {
  const casing = casingOf(components);
  const pieces =
    casing.height === undefined
      ? [...casing.sleeves.flatMap(sleevePieces), ...casing.plates.flatMap(platePieces)]
      : extrudedPieces(casing, casing.height);
  return {
    vertices: pieces.flatMap(({ corners }) => corners),
    triangles: pieces.map(({ face }, i) => ({ face, nodes: [3 * i, 3 * i + 1, 3 * i + 2] })),
  };
}
