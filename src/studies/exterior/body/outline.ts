import { biarcsThrough } from "../../../geometry/biarcs";
import { ellipticArc, line, portion, type Curve } from "../../../geometry/curve";
import type { Point } from "../../../geometry/mesh";
import { polygonArea } from "../../../geometry/polygon";
import type { Boundary } from "../../../geometry/triangulate";
import { nacelleOutline } from "./nacelle";
import type { Body } from "./schema";

export type Revolution = Extract<Body, { shape: "revolution" }>;

/** The name of the only face of a body that has one. */
export const WHOLE_FACE = "surface";

const isSame = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];

/** The ends of the outline that are free edges; none if it makes a solid. */
export function freeEndsOf({ points }: Revolution): { name: string; point: Point }[] {
  const [start, end] = [points[0], points[points.length - 1]];
  const ends = [
    { name: "start", point: start },
    { name: "end", point: end },
  ];
  return isSame(start, end) ? [] : ends.filter(({ point }) => point[1] > 0);
}

/** A smooth outline has a corner only where a point is given twice, and meets the axis squarely. */
function smoothStretches(points: readonly Point[]): Curve[][] {
  const stretches: Point[][] = [];
  points.forEach((point, i) => {
    if (i === 0 || isSame(point, points[i - 1])) stretches.push([point]);
    else stretches[stretches.length - 1].push(point);
  });
  return stretches.flatMap((stretch, i) => {
    if (stretch.length < 3) return stretch.length < 2 ? [] : [[line(stretch[0], stretch[1])]];
    const leaving = i === 0 && stretch[0][1] === 0 ? Math.PI / 2 : undefined;
    const arriving = i === stretches.length - 1 && stretch[stretch.length - 1][1] === 0 ? -Math.PI / 2 : undefined;
    return [biarcsThrough(stretch, [leaving, arriving])];
  });
}

function revolutionOutline(body: Revolution): Boundary[] {
  const { points, smooth } = body;
  const stretches = smooth
    ? smoothStretches(points)
    : points.slice(1).flatMap((point, i) => (isSame(point, points[i]) ? [] : [[line(points[i], point)]]));
  const outline = stretches.flatMap((curves, i) =>
    curves.map((curve) => ({ curve, tag: stretches.length > 1 ? `segment ${i + 1}` : WHOLE_FACE })),
  );
  const isInsideOut = freeEndsOf(body).length === 0 && polygonArea(points) > 0;
  return isInsideOut ? outline.reverse().map(({ curve, tag }) => ({ curve: portion(curve, 1, 0), tag })) : outline;
}

export function spheroidOutline(along: number, across: number): Boundary[] {
  return [Math.PI, Math.PI / 2].map((from) => ({
    curve: ellipticArc([0, 0], [along, across], from, from - Math.PI / 2),
    tag: WHOLE_FACE,
  }));
}

/**
 * The [x, r] curves of a body of revolution about x, end to end, each tagged with its face's name. The outside, or a
 * sheet's + face, is on their left. Undefined for any other body.
 */
export function outlineOf(body: Body): Boundary[] | undefined {
  switch (body.shape) {
    case "sphere":
      return spheroidOutline(body.radius, body.radius);
    case "ellipsoid":
      return body.width === body.height ? spheroidOutline(body.length / 2, body.width / 2) : undefined;
    case "cylinder": {
      const [x, r] = [body.length / 2, body.radius];
      return [
        { curve: line([-x, 0], [-x, r]), tag: "-x" },
        { curve: line([-x, r], [x, r]), tag: "side" },
        { curve: line([x, r], [x, 0]), tag: "+x" },
      ];
    }
    case "disc":
      return [{ curve: line([0, body.radius], [0, 0]), tag: WHOLE_FACE }];
    case "revolution":
      return revolutionOutline(body);
    case "nacelle":
      return nacelleOutline(body);
    default:
      return undefined;
  }
}
