import type { Facet, Mesh, Point } from "../../../geometry/mesh";
import { distance, inTriangle } from "../../../geometry/plane";
import { AXIS, END_TAGS, GAS, LAYER, OUTER, RIGID } from "../model";
import { areaOf, endSection, heightOfShare, kinksOf, type Outline, sectionsOf } from "./outline";
import { checkCellCount, type MeshPlan, stretchOn } from "./plan";
import { type Mark, spaced } from "./spacing";

export interface DuctPlan extends MeshPlan {
  /** Where the gas stops, lead-ins included. */
  span: readonly [number, number];
  /** Heights at the inlet whose streamlines must be mesh lines. Absent unless the flow is carried along streamlines. */
  layers?: readonly Mark[];
}

/** Of a smooth wall along one cell, in radians. */
const MOST_TURN = 0.3;
const FEW_KNOTS = 24;
const LAYER_COLUMNS = 4;

function wallMarks(outline: Outline, { rings, layers }: DuctPlan): Mark[] {
  if (outline.isStraight) return [];
  if (!outline.isSmooth) {
    const ringsFor = (turn: number): number => Math.min(rings, turn > 0.6 ? rings : Math.abs(turn) > 0.2 ? 1 : 0);
    return kinksOf(outline).map(({ point, turn }) => ({ at: point[0], rings: ringsFor(turn) }));
  }
  return [outline.wall, outline.hub].flatMap(({ points, slope }) => {
    const last = points.length - 1;
    // Thin cells fold unless each follows a single cubic.
    const keepsAll = layers !== undefined || points.length <= FEW_KNOTS;
    const marks: Mark[] = [{ at: points[0][0] }];
    let [angle, turned] = [Math.atan(slope(points[0][0])), 0];
    for (let i = 0; i < last; i++) {
      for (let part = 1; part <= 8; part++) {
        const [from, to] = [points[i][0], points[i + 1][0]];
        const at = part === 8 ? to : from + (part / 8) * (to - from);
        const next = Math.atan(slope(at - 1e-9 * (to - from)));
        [angle, turned] = [next, turned + Math.abs(next - angle)];
        const leavesAxis = (points[i][1] === 0) !== (points[i + 2]?.[1] === 0) && points[i + 1][1] === 0;
        if (turned < MOST_TURN && !(part === 8 && (keepsAll || leavesAxis || i + 1 === last))) continue;
        marks.push({ at });
        turned = 0;
      }
    }
    return marks;
  });
}

function columnsOf(outline: Outline, plan: DuctPlan): number[] {
  const { span, thickness, rings, stretches, wallSizes } = plan;
  const marks: Mark[] = [
    ...[...span, span[0] - thickness, span[1] + thickness].map((at) => ({ at })),
    ...stretches.flatMap(({ from, to }) => [from, to].map((at) => ({ at, rings: span.includes(at) ? 0 : rings }))),
    ...plan.sources.map(([at]) => ({ at, rings })),
    ...wallMarks(outline, plan),
  ];
  return spaced(marks, (from, to) => {
    const x = (from + to) / 2;
    if (x < span[0] || x > span[1]) return Math.min(plan.along, thickness / LAYER_COLUMNS);
    const steepness = Math.max(Math.abs(outline.wall.slope(x)), Math.abs(outline.hub.slope(x)));
    const overFoam = wallSizes.filter((_, i) => stretches[i].from < x && x < stretches[i].to);
    return Math.min(plan.along / Math.hypot(1, steepness), ...overFoam);
  });
}

/**
 * Rows between the hub and the wall, cut by planes of constant x, with each quadrilateral halved. In a sheared flow
 * the rows are its streamlines, so that cells are thin across a boundary layer and no kink of the profile lies in one.
 */
export function mappedMesh(outline: Outline, plan: DuctPlan): Mesh {
  const { wall, hub, isAxisymmetric } = outline;
  const { span, rings, stretches, layers } = plan;
  const [inner, outer] = endSection(outline, 0);
  const followsFlow = layers !== undefined && !outline.isStraight;
  // A row is named by its share of the area if it follows the flow, and otherwise by its share of the gap.
  const shareAt = (low: number, high: number, y: number): number =>
    followsFlow ? areaOf(outline, low, y) / areaOf(outline, low, high) : (y - low) / (high - low);
  const heightAt = (low: number, high: number, share: number): number =>
    share === 0
      ? low
      : share === 1
        ? high
        : followsFlow
          ? heightOfShare(outline, low, high, share)
          : low + share * (high - low);

  const isKinked = kinksOf(outline).some(({ turn }) => turn > 0.6);
  const ringsOn = (side: string): number =>
    stretches.some(({ on, from, to }) => on === side && (from > span[0] || to < span[1])) || isKinked ? rings : 0;
  const widest = sectionsOf(outline).reduce((most, { inner, outer }) => Math.max(most, outer - inner), 0);
  const hasHub = !isAxisymmetric || hub.points.some(([, y]) => y > 0);
  const marks: Mark[] = [
    { at: inner, rings: hasHub ? ringsOn("hub") : 0 },
    { at: outer, rings: ringsOn("wall") },
    ...(layers ?? []),
    ...plan.sources.map(([x, y]) => ({ at: heightAt(inner, outer, shareAt(hub.at(x), wall.at(x), y)), rings })),
  ];
  const heights = spaced(marks, () => (plan.across * (outer - inner)) / widest);
  const shares = heights.map((y, j) => (j === heights.length - 1 ? 1 : shareAt(inner, outer, y)));
  const columns = columnsOf(outline, plan);
  checkCellCount(2 * (columns.length - 1) * (shares.length - 1));

  const vertices = columns.flatMap((x) => shares.map((share): Point => [x, heightAt(hub.at(x), wall.at(x), share)]));
  const cells: number[][] = [];
  const regions: string[] = [];
  const facets: Facet[] = [];
  const hair = 2e-9 * (columns[columns.length - 1] - columns[0]);
  const planeTag = (i: number): string | undefined =>
    END_TAGS.find((_, end) => Math.abs(columns[i] - span[end]) <= hair) ??
    (i === 0 || i === columns.length - 1 ? OUTER : undefined);
  for (let i = 0; i + 1 < columns.length; i++) {
    const [left, right] = [columns[i], columns[i + 1]];
    const middle = (left + right) / 2;
    const isOnAxis = isAxisymmetric && hub.at(middle) === 0;
    const bottom = isOnAxis ? AXIS : (stretchOn(stretches, "hub", left, right)?.tag ?? RIGID);
    const top = stretchOn(stretches, "wall", left, right)?.tag ?? RIGID;
    for (let j = 0; j + 1 < shares.length; j++) {
      const a = i * shares.length + j;
      const [b, c, d] = [a + shares.length, a + shares.length + 1, a + 1];
      const [below, above] = [j === 0 ? bottom : undefined, j + 2 === shares.length ? top : undefined];
      const add = (corners: number[], tags: (string | undefined)[]): void => {
        tags.forEach((tag, side) => tag && facets.push({ tag, cell: cells.length, side }));
        cells.push(corners);
        regions.push(middle < span[0] || middle > span[1] ? LAYER : GAS);
      };
      if (distance(vertices[a], vertices[c]) <= (1 + 1e-9) * distance(vertices[b], vertices[d])) {
        add([a, b, c], [below, planeTag(i + 1)]);
        add([c, d, a], [above, planeTag(i)]);
      } else {
        add([d, a, b], [planeTag(i), below]);
        add([b, c, d], [planeTag(i + 1), above]);
      }
    }
  }

  const straight = (cell: number, xi: number, eta: number): Point =>
    inTriangle(vertices[cells[cell][0]], vertices[cells[cell][1]], vertices[cells[cell][2]], xi, eta);
  const curved = (cell: number, xi: number, eta: number): Point => {
    const [a, b, c] = cells[cell];
    const x = vertices[a][0] + xi * (vertices[b][0] - vertices[a][0]) + eta * (vertices[c][0] - vertices[a][0]);
    const [first, second, third] = [a % shares.length, b % shares.length, c % shares.length];
    const row = Math.min(first, second, third);
    const up = (first - row) * (1 - xi - eta) + (second - row) * xi + (third - row) * eta;
    const [low, high] = [hub.at(x), wall.at(x)];
    return [x, (1 - up) * heightAt(low, high, shares[row]) + up * heightAt(low, high, shares[row + 1])];
  };
  return { dimension: 2, vertices, cells, regions, facets, place: outline.isSmooth || followsFlow ? curved : straight };
}
