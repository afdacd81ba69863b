// The meridian plane round a body: its outline, the zone of potential flow, and the spheroid that closes the mesh.
import { crossings, ellipticArc, line, pointAt, portion, tangentAt } from "../../../geometry/curve";
import type { Mesh, Point } from "../../../geometry/mesh";
import { boxAround, cross, distance, dot } from "../../../geometry/plane";
import { distanceToPolygon, polygonArea } from "../../../geometry/polygon";
import { type Boundary, triangulate } from "../../../geometry/triangulate";
import { outlineOf } from "../body/outline";
import { zoneRadiusOf } from "../flow/doubts";
import { type Duct, ductsOf, type Ring } from "../flow/duct";
import { flowModelOf } from "../flow/plan";
import { type Stream, streamOf } from "../flow/stream";
import type { ExteriorStudy } from "../schema";
import { patchFinder, wallsOf } from "../walls";

/** Regions. The stream is uniform, and the zone is not; a filling is a zone too. */
export const [STREAM, ZONE] = ["stream", "zone"];
/** Facet tags, beside those of the walls. */
export const [AXIS, OUTER, ZONE_EDGE] = ["axis", "outer", "zone edge"];

export interface Wall extends Boundary {
  face: string;
  patch: number;
}

export interface Layout {
  stream: Stream;
  walls: Wall[];
  ducts: Duct[];
  /** Of the body, closely enough to tell what is inside it. */
  polygon: Point[];
  /** The x of the body's middle. */
  middle: number;
  /** The radius of the sphere that holds the zone of potential flow. */
  zone?: number;
  /** The radius of the closing sphere, after stretching. Absent inside a body. */
  closure?: number;
  /** The greatest radius at which anything scatters. */
  girth: number;
  /** The shortest wavelength far from the body, and near it. */
  wavelengths: { far: number; near: number };
  area: number;
}

const SAMPLES = 48;

/** The outline, cut wherever a patch starts or stops. */
function wallsOn(study: ExteriorStudy, outline: readonly Boundary[]): Wall[] {
  const find = patchFinder(study);
  const limits = wallsOf(study).flatMap(({ within }) => (within ? [within.from[0], within.to[0]] : []));
  const pieces = outline.flatMap(({ curve: whole, tag: face }) => {
    const inside = limits.flatMap((x) => crossings(whole, 0, x)).filter((t) => t > 1e-6 && t < 1 - 1e-6);
    const cuts = [0, ...new Set(inside.sort((a, b) => a - b)), 1];
    return cuts.slice(1).map((to, i) => {
      const curve = portion(whole, cuts[i], to);
      return { curve, face, patch: find(face, [...pointAt(curve, 0.5), 0]) };
    });
  });
  return pieces.map((piece) => ({ ...piece, tag: `wall ${piece.patch} ${piece.face}` }));
}

function ringOn(outline: readonly Boundary[], face: string): Ring | undefined {
  const curves = outline.flatMap(({ curve, tag }) => (tag === face ? [curve] : []));
  const [from, to] = [pointAt(curves[0], 0), pointAt(curves[curves.length - 1], 1)];
  const isFlat = (point: Point): boolean => Math.abs(point[0] - from[0]) <= 1e-9 * distance(from, to);
  if (!isFlat(to) || !curves.every((curve) => isFlat(pointAt(curve, 0.5)))) return undefined;
  const [inner, outer] = [Math.min(from[1], to[1]), Math.max(from[1], to[1])];
  return { centre: [0, 0], inner, outer, facing: Math.sign(from[1] - to[1]) };
}

export function layoutOf(study: ExteriorStudy, frequency: number): Layout {
  const stream = streamOf(study);
  const { fluid, mach, beta } = stream;
  const outline = outlineOf(study.body) ?? [];
  const polygon = outline.flatMap(({ curve }) => {
    const steps = curve.kind === "line" ? 1 : Math.ceil(SAMPLES * Math.abs(curve.to - curve.from));
    return Array.from({ length: steps + 1 }, (_, i) => pointAt(curve, i / steps));
  });
  const { low, high } = boxAround(polygon);
  const middle = (low[0] + high[0]) / 2;
  const reachOf = (squeeze: number): number =>
    polygon.reduce((most, [x, r]) => Math.max(most, Math.hypot((x - middle) / squeeze, r)), 0);
  const isInside = study.side === "inside";
  const ducts = ductsOf(study, (face) => ringOn(outline, face)).map((duct) =>
    isInside ? { ...duct, facing: -duct.facing } : duct,
  );
  const zone =
    flowModelOf(study) === "uniform" ? undefined : zoneRadiusOf(study, { reach: reachOf(1), girth: high[1] });
  const fastest = Math.max(Math.abs(mach) * (zone ? 1.3 : 1), ...ducts.map((duct) => Math.abs(duct.mach)));
  const slowest = Math.min(fluid.soundSpeed * (1 - Math.min(0.85, fastest)), study.filling?.soundSpeed ?? Infinity);
  const far = (fluid.soundSpeed * (1 - Math.abs(mach))) / frequency;
  const reach = zone ? zone / beta : reachOf(beta);
  const closure = reach + Math.min(far, (zone ? 0.2 : 0.6) * reach);
  return {
    stream,
    walls: wallsOn(study, outline),
    ducts,
    polygon,
    middle,
    zone,
    closure: isInside ? undefined : closure,
    girth: zone ?? high[1],
    wavelengths: { far, near: Math.min(far, slowest / frequency) },
    area: isInside ? Math.abs(polygonArea(polygon)) : (Math.PI / 2) * beta * closure ** 2,
  };
}

/** Where the outline's pieces meet off the axis: the angle by which it juts into the fluid, and whether a patch ends. */
export function jointsOf(study: ExteriorStudy, { walls }: Layout): { point: Point; jut: number; isRim: boolean }[] {
  return walls.flatMap(({ curve, patch }, i) => {
    const [point, before] = [pointAt(curve, 0), walls[(i || walls.length) - 1]];
    const [arriving, leaving] = [tangentAt(before.curve, 1), tangentAt(curve, 0)];
    if (point[1] < 1e-9 * Math.hypot(...leaving)) return [];
    const turn = Math.atan2(cross(arriving, leaving), dot(arriving, leaving));
    return [{ point, jut: study.side === "inside" ? turn : -turn, isRim: patch !== before.patch }];
  });
}

export const singularPoints = (study: ExteriorStudy, layout: Layout): Point[] =>
  jointsOf(study, layout).flatMap(({ point, jut, isRim }) => (jut > 0.2 || isRim ? [point] : []));

export interface Grain {
  /** The greatest side of a cell, in wavelengths, or in metres if the study fixes it. */
  size: number;
  /** How far the cells shrink towards a singular point. */
  shrink: number;
}

/** How fast cells grow with the distance from what makes them small. */
const GROWTH = 0.9;

export function meshOf(study: ExteriorStudy, layout: Layout, { size, shrink }: Grain): Mesh {
  const { stream, walls, ducts, polygon, middle, zone, closure, wavelengths } = layout;
  const { low, high } = boxAround(polygon);
  const extent = Math.max(high[0] - low[0], 2 * high[1]);
  const fixed = study.solver?.elementSize;
  const [far, near] = [wavelengths.far, wavelengths.near].map((wavelength) => fixed ?? size * wavelength);
  const onBody = Math.min(near, (size * extent) / 3);
  const sources = study.sources ?? [];
  const spots = [
    ...singularPoints(study, layout).map((point) => ({ point, least: shrink * onBody })),
    ...[...sources, ...wallsOf(study).map(({ velocity }) => velocity)].flatMap((source) => {
      if (!source || !("position" in source)) return [];
      const point: Point = [source.position[0], Math.hypot(source.position[1], source.position[2])];
      const isInZone = zone !== undefined && distance(point, [middle, 0]) < zone;
      const gap = Math.abs(distanceToPolygon(polygon, point));
      return [{ point, least: isInZone ? shrink * onBody : 0.3 * size * gap + 1e-5 * extent }];
    }),
  ];
  // A mode that is cut off is finer than the wavelength, but only near its port.
  const mouths = sources.flatMap((source) => {
    if (source.type !== "mode") return [];
    const { face, inner, outer } = ducts[source.port ?? 0];
    const rate = (Math.PI * source.n) / (outer - inner) + (Math.abs(source.m) + 1) / outer;
    const [x] = pointAt(walls.filter((wall) => wall.face === face)[0].curve, 0);
    return [{ x, outer, least: (2 * Math.PI * size) / rate }];
  });
  const isLit = fixed !== undefined || sources.some(({ type }) => type !== "mode");
  const sizeAt = (point: Point): number => {
    const [x, r] = point;
    const away = Math.hypot(Math.max(0, low[0] - x, x - high[0]), Math.max(0, r - high[1]));
    // Far from the body its own sound runs outwards, so it is short only upstream.
    const cosine = (x - middle) / Math.hypot(x - middle, r + extent / 2);
    const outgoing = isLit
      ? far
      : (far * (1 + stream.mach * cosine - 0.3 * Math.abs(stream.mach) * (1 - cosine ** 2))) /
        (1 - Math.abs(stream.mach));
    return Math.min(
      near + (outgoing - near) * Math.min(1, away / (0.3 * extent)),
      (size * extent) / 3 + GROWTH * away,
      ...spots.map(({ point: at, least }) => least + GROWTH * distance(point, at)),
      ...mouths.map((mouth) => mouth.least + 0.3 * Math.hypot(x - mouth.x, Math.max(0, r - mouth.outer))),
    );
  };

  const round = (radii: readonly [number, number], tag: string): Boundary[] =>
    [0, Math.PI / 2].map((from) => ({ curve: ellipticArc([middle, 0], radii, from, from + Math.PI / 2), tag }));
  const half = closure ? stream.beta * closure : 0;
  const tips = [polygon[0], polygon[polygon.length - 1]];
  const axis = closure ? line([middle - half, 0], [middle + half, 0]) : line([tips[0][0], 0], [tips[1][0], 0]);
  const isOnAxis = closure !== undefined || tips[0][1] < 1e-9 * extent;
  return triangulate({
    boundaries: [
      ...walls,
      ...(isOnAxis ? [{ curve: axis, tag: AXIS }] : []),
      ...(zone ? round([zone, zone], ZONE_EDGE) : []),
      ...(closure ? round([half, closure], OUTER) : []),
    ],
    regionAt: (point) => {
      const isInBody = distanceToPolygon(polygon, point) > 0;
      if (!closure) return isInBody ? STREAM : undefined;
      if (isInBody) return study.filling && ZONE;
      if (point[1] < 0 || Math.hypot((point[0] - middle) / stream.beta, point[1]) > closure) return undefined;
      return zone && distance(point, [middle, 0]) < zone ? ZONE : STREAM;
    },
    size: sizeAt,
    arc: 0.45 * Math.min(1, size),
  });
}
