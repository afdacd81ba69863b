import type { FieldPlane } from "../../../studies/exterior/result";
import type { Painted } from "./painting";

/** Along each axis, the way from a plane to the camera at home. */
const TO_CAMERA = [1, -1, 1];

/** What lies behind the plane, so that the sound in a duct or hollow is seen. Its `edge` is in pairs of points. */
export function cutAt(
  { shape, values }: Painted,
  { origin, across, up }: FieldPlane,
): Painted & { edge: Float32Array } {
  const axis = origin.findIndex((_, i) => across[i] === 0 && up[i] === 0);
  const height = (corner: readonly number[]): number => TO_CAMERA[axis] * (corner[axis] - origin[axis]);
  const [positions, colours] = [[...shape.positions], [...values]];
  const cornerOf = (at: number): number[] => [
    ...positions.slice(3 * at, 3 * at + 3),
    ...colours.slice(2 * at, 2 * at + 2),
  ];
  const triangles: number[] = [];
  for (let first = 0; first < shape.triangles.length; first += 3) {
    const kept = [0, 1, 2].flatMap((side) => {
      const [start, end] = [side, (side + 1) % 3].map((corner) => shape.triangles[first + corner]);
      const [from, to] = [cornerOf(start), cornerOf(end)];
      const own = height(from) > 0 ? [] : [start];
      if (height(from) > 0 === height(to) > 0) return own;
      const share = height(from) / (height(from) - height(to));
      const crossing = from.map((x, i) => x + share * (to[i] - x));
      positions.push(...crossing.slice(0, 3));
      colours.push(...crossing.slice(3));
      return [...own, positions.length / 3 - 1];
    });
    for (let i = 2; i < kept.length; i++) triangles.push(kept[0], kept[i - 1], kept[i]);
  }
  return {
    shape: { positions: Float32Array.from(positions), triangles: Uint32Array.from(triangles) },
    values: Float32Array.from(colours),
    edge: Float32Array.from(positions.slice(shape.positions.length)),
  };
}
