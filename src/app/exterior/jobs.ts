// What the workers compute.
import { mostBytes } from "../../bem/system-cost";
import { distance } from "../../geometry/surface/vector";
import { ZERO } from "../../numerics/complex";
import type { Work } from "../../numerics/work";
import { factsOf } from "../../studies/exterior/body/facts";
import { surfaceOf } from "../../studies/exterior/body/surface";
import { curveOf } from "../../studies/exterior/curve";
import { canvasOf } from "../../studies/exterior/drawing";
import { firstMesh } from "../../studies/exterior/endless/mesh";
import { stripOf } from "../../studies/exterior/endless/strip";
import { extentOf } from "../../studies/exterior/extent";
import { fluidOf } from "../../studies/exterior/fluid";
import type { Solution } from "../../studies/exterior/method";
import type {
  ExteriorCost,
  ExteriorCurve,
  ExteriorResult,
  ExteriorTransient,
  SurfaceDrawing,
} from "../../studies/exterior/result";
import type { ExteriorStudy } from "../../studies/exterior/schema";
import { partsOf, requireRoom, stepsOf, wallsAt } from "../../studies/exterior/solver";
import { transientOf } from "../../studies/exterior/transient/solver";
import { balloonOf } from "../../studies/exterior/views";
import { patchesOf } from "../../studies/exterior/walls";
import { accuracyWarnings } from "../../studies/exterior/warnings";
import { merged } from "../../studies/field/warnings";
import type { Warning } from "../../studies/problems";

/** A study's three solves, by the fields that ask for them. */
export type Part = "frequency" | "frequencies" | "transient";
export type Task = Part | "preview";

export interface Preview {
  drawing: SurfaceDrawing;
  costs: Partial<Record<Part, ExteriorCost & { isTooLarge: boolean }>>;
  warnings: Warning[];
}

export interface Tone extends ExteriorResult {
  /** The far field on `rings` + 1 circles about x, each of 2·`rings` directions. */
  balloon?: { rings: number; pressure: Float32Array };
}

export interface Band {
  curve: ExteriorCurve;
  warnings: Warning[];
}

/** Elements across the body, where it is drawn before a solve. */
const ACROSS = 10;

export function previewOf(study: ExteriorStudy): Preview {
  const { body, patches = [] } = study;
  const costs = Object.fromEntries(
    partsOf(study).map(({ path: [part], cost }) => [
      part,
      { ...cost, isTooLarge: cost.bytes > mostBytes(study.solver?.algebra ?? "compressed") },
    ]),
  );
  if (body.shape === "endless") {
    // At no frequency, the mesh follows the shape alone.
    const mesh = firstMesh({ ...study, solver: undefined, accuracy: undefined }, 0);
    return {
      costs,
      drawing: stripOf(
        mesh,
        () => ZERO,
        () => 0,
      ).drawing,
      warnings: [],
    };
  }
  const { from, to } = factsOf(body).box;
  const cuts = patches.flatMap(({ within }) => within ?? []);
  const surface = surfaceOf(body, distance(from, to) / ACROSS, cuts);
  return { costs, drawing: canvasOf(surface, patchesOf(study, surface)).drawing, warnings: [] };
}

export function* toneOf(study: ExteriorStudy): Work<{ result: Tone; solution: Solution }> {
  const { result, solution } = yield* stepsOf(study);
  if (!result.directivity || study.body.shape === "endless") return { result, solution };
  const ka = (2 * Math.PI * study.frequency * extentOf(study).radius) / fluidOf(study).soundSpeed;
  const rings = 2 * Math.round(Math.max(18, Math.min(60, 3 * ka)));
  return { result: { ...result, balloon: { rings, pressure: balloonOf(solution, rings).pressure } }, solution };
}

/** The band if the study has one, and else its transient. */
export function* recordOf(study: ExteriorStudy): Work<Band | ExteriorTransient> {
  requireRoom(study);
  if (!study.frequencies) return yield* transientOf(study);
  const { curve, warnings } = yield* curveOf(study, study.frequencies);
  const doubts = accuracyWarnings(study, { errorEstimate: 0, frequency: study.frequency }, curve);
  return { curve, warnings: merged([...warnings, ...wallsAt(study, curve.frequencies), ...doubts]) };
}
