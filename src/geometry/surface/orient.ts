import type { Point3 } from "./surface";
import { areaNormal, boxAround, cross, dot, inTriangle, minus, norm } from "./vector";
import { cellsBySide } from "./weld";

type Cells = readonly (readonly number[])[];

const runs = (corners: readonly number[], [a, b]: readonly number[]): boolean =>
  corners[(corners.indexOf(a) + 1) % 3] === b;

/** Van Oosterom and Strackee (1983). */
function solidAngle(corners: readonly Point3[], point: Point3): number {
  const [a, b, c] = corners.map((corner) => minus(corner, point));
  const [x, y, z] = [norm(a), norm(b), norm(c)];
  return 2 * Math.atan2(dot(a, cross(b, c)), x * y * z + dot(a, b) * z + dot(b, c) * x + dot(c, a) * y);
}

/**
 * Which cells to turn over so that each body looks outwards, a cavity in it inwards, and a sheet the way that most of
 * it does. `oneSided` is a vertex of a surface for which that cannot be done. No side may have three cells.
 */
export function orient(
  vertices: readonly Point3[],
  cells: Cells,
): { isFlipped: boolean[]; parts: number; closed: number; oneSided?: number } {
  const links = cells.map((): { other: number; agrees: boolean }[] => []);
  for (const { ends, cells: pair } of cellsBySide(cells).values()) {
    if (pair.length !== 2) continue;
    const agrees = !runs(cells[pair[1]], ends);
    pair.forEach((cell, i) => links[cell].push({ other: pair[1 - i], agrees }));
  }
  const isFlipped = cells.map(() => false);
  const isSeen = cells.map(() => false);
  const parts: number[][] = [];
  let oneSided: number | undefined;
  for (const first of cells.keys()) {
    if (isSeen[first]) continue;
    const part = [first];
    isSeen[first] = true;
    for (const cell of part) {
      for (const { other, agrees } of links[cell]) {
        const wanted = isFlipped[cell] === agrees;
        if (!isSeen[other]) {
          [isSeen[other], isFlipped[other]] = [true, wanted];
          part.push(other);
        } else if (isFlipped[other] !== wanted) oneSided = cells[cell][0];
      }
    }
    parts.push(part);
  }

  const cornersOf = (cell: number): Point3[] => cells[cell].slice(0, 3).map((vertex) => vertices[vertex]);
  const sum = (part: readonly number[], of: (corners: Point3[]) => number): number =>
    part.reduce((total, cell) => total + (isFlipped[cell] ? -1 : 1) * of(cornersOf(cell)), 0);
  const bodies = parts
    .filter((part) => part.every((cell) => links[cell].length === 3))
    .map((part) => ({ part, ...boxAround(part.flatMap(cornersOf)) }));
  for (const part of parts) {
    const [origin, second, third] = cornersOf(part[0]);
    let isWrong = sum(part, ([a, b, c]) => norm(areaNormal(a, b, c))) < 0;
    const own = bodies.find((body) => body.part === part);
    if (own) {
      const point = inTriangle(origin, second, third, 0.3, 0.4);
      const around = bodies.filter(
        (body) =>
          body !== own &&
          body.from.every((low, axis) => low <= own.from[axis] && body.to[axis] >= own.to[axis]) &&
          Math.abs(sum(body.part, (corners) => solidAngle(corners, point))) > 3 * Math.PI,
      );
      const volume = sum(part, ([a, b, c]) => dot(minus(a, origin), areaNormal(a, b, c)));
      isWrong = volume < 0 === (around.length % 2 === 0);
    }
    if (isWrong) for (const cell of part) isFlipped[cell] = !isFlipped[cell];
  }
  return { isFlipped, parts: parts.length, closed: bodies.length, oneSided };
}
