import { pointAt } from "../../../geometry/curve";
import type { Point } from "../../../geometry/mesh";
import { boxAround, boxesApart, distance, extentOf, signedArea } from "../../../geometry/plane";
import { COINCIDENT, findOutlineFault, polygonArea } from "../../../geometry/polygon";
import type { Path, Problem } from "../../problems";
import { checkSilencer } from "../../silencer/checks";
import type { SilencerStudy } from "../../silencer/schema";
import { tidy } from "../../wording";
import type { MeshBody } from "./imported";
import { freeEndsOf, outlineOf, type Revolution } from "./outline";
import type { Body } from "./schema";

const fault = (path: Path, message: string): Problem[] => [{ path, message }];
const describe = (point: Point): string => `[${point.map((x) => tidy(x, 4)).join(", ")}]`;

/** Where a line crosses or touches itself, or doubles back. Its two ends may meet. */
function crossingOf(points: readonly Point[]): Point | undefined {
  const boxes = points.slice(1).map((to, i) => boxAround([points[i], to]));
  const isLoop = distance(points[0], points[points.length - 1]) <= COINCIDENT * extentOf(points);
  for (let j = 1; j < boxes.length; j++) {
    const [before, c, d] = points.slice(j - 1, j + 2);
    if (distance(before, d) <= (1 + 1e-12) * Math.abs(distance(before, c) - distance(c, d))) return c;
    for (let i = isLoop && j === boxes.length - 1 ? 1 : 0; i < j - 1; i++) {
      if (boxesApart(boxes[i], boxes[j])) continue;
      const [a, b] = [points[i], points[i + 1]];
      if (signedArea(a, b, c) * signedArea(a, b, d) <= 0 && signedArea(c, d, a) * signedArea(c, d, b) <= 0) return c;
    }
  }
  return undefined;
}

function checkRevolution(body: Revolution): Problem[] {
  const { points, smooth } = body;
  const isEnd = (point: Point): boolean => [0, points.length - 1].some((end) => distance(points[end], point) === 0);
  const isLoop = distance(points[0], points[points.length - 1]) === 0;
  const low = points.findIndex((point) => point[1] < 0 || (point[1] === 0 && (isLoop || !isEnd(point))));
  if (low >= 0)
    return fault(
      ["points", low],
      `r is ${points[low][1]}, but only the two ends may lie on the axis. Make it positive.`,
    );
  const outline = outlineOf(body) ?? [];
  if (outline.length === 0 || (freeEndsOf(body).length === 0 && polygonArea(points) === 0))
    return fault(["points"], "The outline encloses nothing. Move its points apart.");
  const samples = [
    pointAt(outline[0].curve, 0),
    ...outline.flatMap(({ curve }) => (smooth ? [0.5, 1] : [1]).map((t) => pointAt(curve, t))),
  ];
  const cure = smooth ? "Add points there, or give a point twice to make it a corner." : "Put its points in order.";
  const below = samples.slice(1, -1).find(([, r]) => !(r > 0));
  if (below) return fault(["points"], `The curve swings through the axis near ${describe(below)}. ${cure}`);
  const crossing = crossingOf(samples);
  return crossing ? fault(["points"], `The outline meets itself near ${describe(crossing)}. ${cure}`) : [];
}

/** Its holes and other faults are found when it is meshed. */
function checkMesh({ vertices, faces }: MeshBody): Problem[] {
  if (faces.every(({ triangles }) => triangles.length === 0))
    return fault(["faces"], "There is no triangle. Add some.");
  return faces.flatMap(({ triangles }, face) => {
    const bad = triangles.findIndex((nodes) => nodes.length % 3 !== 0 || Math.max(...nodes) >= vertices.length);
    if (bad < 0) return [];
    const message = `A triangle is 3 or 6 vertex numbers from 0 to ${vertices.length - 1}, but this is [${triangles[bad].join(", ")}]. Correct it.`;
    return fault(["faces", face, "triangles", bad], message);
  });
}

function faultsOf(body: Body): Problem[] {
  switch (body.shape) {
    case "revolution":
      return checkRevolution(body);
    case "mesh":
      return checkMesh(body);
    case "diffuser": {
      const isPrime = (n: number): boolean => [2, 3, 5, 7].every((factor) => n === factor || n % factor !== 0);
      if (body.depths || isPrime(body.prime)) return [];
      let next = body.prime;
      while (!isPrime(next)) next++;
      return fault(["prime"], `${body.prime} is no prime. Give one, such as ${next}, or give the depths.`);
    }
    case "silencer":
      return checkSilencer({ components: body.components } as SilencerStudy, ([key]) => key === "components");
    case "endless":
      return "points" in body.section && findOutlineFault(body.section.points)
        ? fault(["section", "points"], "The outline crosses itself or encloses no area. Put its corners in order.")
        : [];
    default:
      return [];
  }
}

export const checkBody = (body: Body): Problem[] =>
  faultsOf(body).map(({ path, message }) => ({ path: ["body", ...path], message }));
