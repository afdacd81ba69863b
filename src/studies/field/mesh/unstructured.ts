import { circularArc, crossings, type Curve, line, pointAt, portion } from "../../../geometry/curve";
import type { Mesh, Point } from "../../../geometry/mesh";
import { cross, distance, dot, subtract } from "../../../geometry/plane";
import { cornersOf } from "../../../geometry/polygon";
import { type Boundary, triangulate } from "../../../geometry/triangulate";
import type { OpenGeometry } from "../fields";
import { distanceToBody } from "../geometry-checks";
import { AXIS, END_TAGS, GAS, LAYER, OUTER, RIGID, type Stretch } from "../model";
import type { DuctPlan } from "./mapped";
import { endSection, kinksOf, type Outline, sectionsOf } from "./outline";
import { checkCellCount, type MeshPlan, SHRINK, stretchOn } from "./plan";

const INTERFACE = "interface";
/** How fast cells grow with the distance from a singular point. */
const GROWTH = 1.2;
/** Triangles come out smaller than their greatest size, so this one matches a mapped mesh. */
const SLACK = 1.4;

type Body = NonNullable<OpenGeometry["body"]>;

/** The curves, cut where a stretch starts or stops. Those on the axis are tagged so. */
function tagged(curves: readonly Curve[], on: Stretch["on"], all: readonly Stretch[], hasAxis: boolean): Boundary[] {
  const limits = all.flatMap((stretch) => (stretch.on === on ? [stretch.from, stretch.to] : []));
  return curves.flatMap((whole) => {
    const inside = limits.flatMap((x) => crossings(whole, 0, x)).filter((t) => t > 1e-7 && t < 1 - 1e-7);
    const cuts = [0, ...new Set(inside.sort((a, b) => a - b)), 1];
    return cuts.slice(1).map((to, i) => {
      const curve = portion(whole, cuts[i], to);
      const [first, last] = [pointAt(curve, 0.25), pointAt(curve, 0.75)];
      const isAxis = hasAxis && first[1] === 0 && last[1] === 0;
      return { curve, tag: isAxis ? AXIS : (stretchOn(all, on, first[0], last[0])?.tag ?? RIGID) };
    });
  });
}

/** Where two pieces of one wall with different tags meet. */
const edgesOf = (pieces: readonly Boundary[]): Point[] =>
  pieces.flatMap(({ curve, tag }, i) => (tag === pieces[(i || pieces.length) - 1].tag ? [] : [pointAt(curve, 0)]));

function sizing({ along, rings }: MeshPlan, singular: readonly Point[]): (point: Point) => number {
  const least = along * SHRINK ** rings;
  return (point) =>
    SLACK * singular.reduce((size, at) => Math.min(size, least + (GROWTH * distance(point, at)) / SLACK), along);
}

const joined = (points: readonly Point[]): Curve[] =>
  points.slice(1).flatMap((to, i) => (distance(points[i], to) > 0 ? [line(points[i], to)] : []));

/** For a duct with steps or steep walls. */
export function steppedMesh(outline: Outline, plan: DuctPlan): Mesh {
  const { span, thickness, stretches, wallSizes } = plan;
  const limits = [span[0] - thickness, span[1] + thickness];
  const sections = [0, 1].map((end) => endSection(outline, end));
  const tallest = sectionsOf(outline).reduce((most, { inner, outer }) => Math.max(most, outer - inner), 0);
  checkCellCount((3 * tallest * (limits[1] - limits[0])) / plan.along ** 2);
  const walls = (["hub", "wall"] as const).map((on, side) => {
    const lead = (end: number): Point[] => [span[end], limits[end]].map((x) => [x, sections[end][side]]);
    return tagged(
      joined([...lead(0).reverse(), ...outline[on].points, ...lead(1)]),
      on,
      stretches,
      outline.isAxisymmetric,
    );
  });
  const planes = sections.flatMap(([inner, outer], end) => {
    const across = (x: number, tag: string): Boundary => ({ curve: line([x, inner], [x, outer]), tag });
    return [across(span[end], END_TAGS[end]), ...(thickness > 0 ? [across(limits[end], OUTER)] : [])];
  });
  const corners = kinksOf(outline).flatMap(({ point, turn }) => (turn > 0.4 ? [point] : []));
  const edges = walls.flatMap(edgesOf).filter(([x]) => x > limits[0]);
  const graded = sizing(plan, [...corners, ...edges, ...plan.sources]);
  const nearFoam = ([x, y]: Point, { on, from, to }: Stretch): number =>
    Math.hypot(Math.max(0, from - x, x - to), y - (on === "hub" ? outline.hub : outline.wall).at((from + to) / 2));
  return triangulate({
    boundaries: [...walls.flat(), ...planes],
    regionAt: ([x]) => (x < span[0] || x > span[1] ? LAYER : GAS),
    size: (point) => {
      const isInLayer = point[0] < span[0] || point[0] > span[1];
      const forFoam = stretches.map((stretch, i) => wallSizes[i] + nearFoam(point, stretch));
      return Math.min(graded(point), isInLayer ? thickness / 3 : Infinity, ...forFoam);
    },
    arc: 1,
  });
}

function bodyCurves(body: Body, isAxisymmetric: boolean): Curve[] {
  if (body.shape === "polygon") {
    const corners = cornersOf(body.points);
    return joined([...corners, corners[0]]);
  }
  const { centre = [0, 0], radius } = body;
  const quarters = isAxisymmetric && centre[1] === 0 ? [0, 1] : [0, 1, 2, 3];
  return quarters.map((i) => circularArc(centre, radius, (i * Math.PI) / 2, ((i + 1) * Math.PI) / 2));
}

/** The corners at which a polygon juts sharply into the gas. */
export function bodyCorners(body: Body | undefined): Point[] {
  if (body?.shape !== "polygon") return [];
  const corners = cornersOf(body.points);
  return corners.filter((corner, i) => {
    const before = subtract(corner, corners[(i || corners.length) - 1]);
    const after = subtract(corners[(i + 1) % corners.length], corner);
    return Math.atan2(cross(before, after), dot(before, after)) > 0.4;
  });
}

/** A box in its absorbing layer, round any body. */
export function openMesh({ box, body, symmetry }: OpenGeometry, plan: MeshPlan): Mesh {
  const isAxisymmetric = symmetry !== "plane";
  const { thickness } = plan;
  const xs = [box.from[0] - thickness, box.from[0], box.to[0], box.to[0] + thickness];
  const ys = [...(isAxisymmetric ? [] : [box.from[1] - thickness]), box.from[1], box.to[1], box.to[1] + thickness];
  checkCellCount((3 * (xs[3] - xs[0]) * (ys[ys.length - 1] - ys[0])) / plan.along ** 2);
  const grid = (levels: number[], others: number[], at: (level: number, other: number) => Point): Boundary[] =>
    levels.flatMap((level, i) =>
      joined(others.map((other) => at(level, other))).map((curve) => {
        const isAxis = isAxisymmetric && levels === ys && i === 0;
        return { curve, tag: isAxis ? AXIS : i === 0 || i === levels.length - 1 ? OUTER : INTERFACE };
      }),
    );
  const surface = body ? tagged(bodyCurves(body, isAxisymmetric), "body", plan.stretches, isAxisymmetric) : [];
  const isInBox = ([x, y]: Point): boolean => x > box.from[0] && x < box.to[0] && y > box.from[1] && y < box.to[1];
  return triangulate({
    boundaries: [
      ...grid(xs, ys, (x, y) => [x, y]),
      ...grid(ys, xs, (y, x) => [x, y]),
      ...surface.filter(({ tag }) => tag !== AXIS),
    ],
    regionAt: (point) => (!isInBox(point) ? LAYER : body && distanceToBody(body, point) < 0 ? undefined : GAS),
    size: sizing(plan, [...bodyCorners(body), ...edgesOf(surface), ...plan.sources]),
    arc: 0.3,
  });
}
