import type { Work } from "../../numerics/work";
import type { Warning } from "../problems";
import { wellDepthsOf } from "./body/diffuser";
import { fluidOf, omegaOf } from "./fluid";
import type { Method, Solution } from "./method";
import type { Diffusion } from "./result";
import type { ExteriorStudy } from "./schema";
import { sentOut } from "./views";

/** Every 5° of the half-circle in front, across the wells. */
const RECEIVERS = 37;

/** ISO 17497-2: 1 if all receivers get the same energy, and 0 if one gets it all. */
export function diffusionCoefficient(energies: readonly number[]): number {
  const most = Math.max(...energies);
  if (!(most > 0)) return 0;
  const [sum, squares] = [1, 2].map((power) => energies.reduce((total, energy) => total + (energy / most) ** power, 0));
  return (sum * sum - squares) / ((energies.length - 1) * squares);
}

function coefficientOf({ directivity }: ExteriorStudy, solution: Solution): number {
  const distance = directivity?.distance;
  const points = new Float64Array(3 * RECEIVERS);
  for (let i = 0; i < RECEIVERS; i++) {
    const angle = Math.PI * (i / (RECEIVERS - 1) - 0.5);
    points.set([(distance ?? 1) * Math.cos(angle), (distance ?? 1) * Math.sin(angle)], 3 * i);
  }
  const values = distance ? sentOut(solution.fieldAt(points)) : solution.farField(points);
  return diffusionCoefficient(Array.from({ length: RECEIVERS }, (_, i) => values[2 * i] ** 2 + values[2 * i + 1] ** 2));
}

/** Of a diffuser that sound falls on. The flat body that normalises it takes one more solve. */
export function* diffusionOf(
  study: ExteriorStudy,
  method: Method,
  frequency: number,
  solution: Solution,
): Work<Diffusion | undefined> {
  const { body } = study;
  if (body.shape !== "diffuser" || study.side === "inside" || !study.sources?.length) return undefined;
  const depths = [...wellDepthsOf(body, 1).values()].map(() => 0);
  const flat = { ...study, body: { ...body, depths }, patches: undefined };
  const reference = coefficientOf(study, yield* method.model(flat, frequency).solveAt(omegaOf(frequency)));
  const coefficient = coefficientOf(study, solution);
  return { coefficient, normalised: Math.max(0, (coefficient - reference) / (1 - reference)) };
}

/** Where |cos kd| is under this, a well's surface wave is more than thrice as short as the sound. */
const SHORT_WAVE = 1 / 3;

/** For lossless wells just under a quarter-wave resonance, anywhere from `low` to `high` hertz. */
export function wellWarnings(study: ExteriorStudy, low: number, high = low): Warning[] {
  const { soundSpeed } = fluidOf(study);
  const paths = new Map<number, Warning["path"]>([
    ...[...wellDepthsOf(study.body, soundSpeed).values()].map((depth) => [depth, ["body"]] as const),
    ...(study.patches ?? []).map(({ wellDepth = 0 }, i) => [wellDepth, ["patches", i, "wellDepth"]] as const),
  ]);
  return [...paths].flatMap(([depth, path]): Warning[] => {
    if (depth === 0) return [];
    const first = soundSpeed / (4 * depth);
    const width = (first * Math.asin(SHORT_WAVE)) / (Math.PI / 2);
    const resonance = first * (1 + 2 * Math.max(0, Math.ceil((low / first - 1) / 2)));
    if (resonance - width > high) return [];
    const [from, to] = [resonance - width, resonance].map((hertz) => Number(hertz.toPrecision(3)));
    const message =
      `Wells ${Number(depth.toPrecision(3))} m deep resonate at ${to} Hz. From ${from} Hz up to there, and just under each odd multiple, ` +
      "their lossless mouths carry a surface wave too short for any mesh, and the result may be out by 15 % or more. " +
      "Give them some loss, as a liner with a cavity of that depth has.";
    return [{ code: "well-resonance", message, path, band: [resonance - width, resonance] }];
  });
}
