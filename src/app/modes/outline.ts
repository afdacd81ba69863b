import { pointAt, turnOf } from "../../geometry/curve";
import type { Point } from "../../geometry/mesh";
import { boxAround } from "../../geometry/plane";
import { piecesOf } from "../../studies/modes/pieces";
import type { SectionStudy } from "../../studies/modes/schema";
import { isLined } from "../../studies/modes/separable";
import type { WedgeStudy } from "../../studies/modes/wedge/schema";
import type { Path } from "../../studies/problems";
import type { Mark, Projection } from "../silencer/sketch/marks";

/** `lining` is the path of the treatment of a lined stretch. */
export type WallMark = Mark & { lining?: Path };

const DRAWN_TURN = Math.PI / 60;

const sampled = (turn: number, at: (t: number) => Point): Point[] => {
  const parts = Math.max(1, Math.ceil(Math.abs(turn) / DRAWN_TURN));
  return Array.from({ length: parts + 1 }, (_, i) => at(i / parts));
};

/** Any foam, the gas, any hub, and then the walls, the rigid ones last so that a narrow splice is not covered. */
export function sectionMarks(study: SectionStudy): WallMark[] {
  const { pieces, linings } = piecesOf(study);
  const walls = pieces.map(({ curve, lining }): WallMark => {
    const points = sampled(turnOf(curve), (t) => pointAt(curve, t));
    return lining === undefined ? { role: "wall", points } : { role: "lining", points, lining: linings[lining].path };
  });
  const [outer, hub] = ["wall", "hub"].map((boundary) =>
    walls.flatMap(({ points }, i) => (pieces[i].boundary === boundary ? points : [])),
  );
  const { section, wall } = study;
  const growth = wall?.foam && "radius" in section ? 1 + wall.foam.thickness / section.radius : 1;
  const behindFoam = (points: readonly Point[]): Point[] => points.map(([y, z]) => [growth * y, growth * z]);
  const placed = walls.map((it, i) => (pieces[i].boundary === "wall" ? { ...it, points: behindFoam(it.points) } : it));
  return [
    ...(growth > 1 ? [{ role: "fill", points: behindFoam(outer) } as const] : []),
    { role: "gas", points: outer },
    ...(hub.length ? [{ role: "solid", points: hub } as const] : []),
    ...placed.filter(({ lining }) => lining),
    ...placed.filter(({ lining }) => !lining),
  ];
}

export function wedgeMarks({ wedge: { halfAngle, innerRadius, outerRadius }, wall }: WedgeStudy): Mark[] {
  const [inner, outer] = [innerRadius, outerRadius].map((radius) =>
    sampled(2 * halfAngle, (t) => [
      radius * Math.cos((2 * t - 1) * halfAngle),
      radius * Math.sin((2 * t - 1) * halfAngle),
    ]),
  );
  const role = isLined(wall) ? "lining" : "wall";
  return [
    { role: "gas", points: [...inner, ...outer.toReversed()] },
    ...[0, inner.length - 1].map((end): Mark => ({ role, points: [inner[end], outer[end]] })),
  ];
}

/** Centres the points in a box of pixels at the origin, as large as fits. `scale` is in pixels for a metre. */
export function fitInto(
  points: readonly Point[],
  width: number,
  height: number,
): { project: Projection; scale: number } {
  const { low, high } = boxAround(points);
  const scale = Math.max(1e-9, Math.min(width / (high[0] - low[0]), height / (high[1] - low[1])));
  const project: Projection = ([x, y]) => [
    width / 2 + scale * (x - (low[0] + high[0]) / 2),
    height / 2 - scale * (y - (low[1] + high[1]) / 2),
  ];
  return { project, scale };
}
