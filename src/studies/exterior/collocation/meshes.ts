import type { Degree } from "../../../bem/collocation/basis";
import { tetrahedralSurface } from "../../../bem/collocation/tetrahedron";
import { refine } from "../../../geometry/surface/refine";
import type { Surface } from "../../../geometry/surface/surface";
import { factsOf } from "../body/facts";
import { surfaceOf } from "../body/surface";
import { fluidOf } from "../fluid";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import { wallsOf } from "../walls";

/** The six operators then take 890 MB. */
export const MOST_UNKNOWNS = 4700;
/** The error of the surface pressure over (kh)^(degree + 1), on a sphere. */
const CONSTANTS = [0.18, 0.025, 0.0033];
/** A longer ellipsoid would make slivers of the tetrahedron's faces. */
const MOST_STRETCH = 2.5;

/** A study's meshes, each with four times the triangles of the one before. */
export interface Ladder {
  degree: Degree;
  /** That given, or else the first that is expected to meet the accuracy, or else the finest that fits. */
  level: number;
  isFixed: boolean;
  unknownsAt(level: number): number;
  surfaceAt(level: number): Surface;
}

export function ladderOf(study: ExteriorStudy, frequency: number): Ladder {
  const { body, solver, accuracy = DEFAULT_ACCURACY } = study;
  const degree = (solver?.collocation?.degree ?? 2) as Degree;
  const { area, box, faces } = factsOf(body);
  const cuts = wallsOf(study).flatMap(({ within }) => within ?? []);
  const [a, b, c] = box.to;
  const isRound =
    (body.shape === "sphere" || body.shape === "ellipsoid") && Math.max(a, b, c) <= MOST_STRETCH * Math.min(a, b, c);
  const surfaceAt = (level: number): Surface => {
    if (isRound && cuts.length === 0 && !solver?.elementSize)
      return tetrahedralSurface(([x, y, z]) => [a * x, b * y, c * z], level, faces[0]);
    return level > 0 ? refine(surfaceAt(level - 1)) : surfaceOf(body, solver?.elementSize ?? Math.sqrt(area / 2), cuts);
  };
  const first = surfaceAt(0).cells.length;
  const unknownsAt = (level: number): number => (first * 4 ** level * (degree + 1) * (degree + 2)) / 2;
  const given = solver?.collocation?.level ?? (solver?.elementSize ? 0 : undefined);
  // However long the wave, the pressure varies over the body's own size.
  const k = Math.hypot((2 * Math.PI * frequency) / fluidOf(study).soundSpeed, Math.sqrt((8 * Math.PI) / area));
  const errorAt = (level: number): number =>
    CONSTANTS[degree] * (k * Math.sqrt((2.3 * area) / (first * 4 ** level))) ** (degree + 1);
  let level = 0;
  // One mesh alone makes no table.
  while ((level === 0 || errorAt(level) > accuracy) && unknownsAt(level + 1) <= MOST_UNKNOWNS) level++;
  return { degree, level: given ?? level, isFixed: given !== undefined, unknownsAt, surfaceAt };
}
