import type { Point3 } from "../../geometry/surface/surface";
import { plus, times } from "../../geometry/surface/vector";
import { GOLDEN_ANGLE } from "../../numerics/constants";
import type { Warning } from "../problems";
import { listed, tidy } from "../wording";
import { extentOf } from "./extent";
import { omegaOf, wavenumberOf } from "./fluid";
import { waveAt } from "./incident";
import type { Solution } from "./method";
import type { ExteriorCurve, ExteriorResult } from "./result";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "./schema";
import { circleOf, listOf } from "./views";
import { innerWaveOf } from "./walls";

const MOST_NAMED = 6;

const percent = (error: number): string => `${tidy(100 * error, 2)} %`;

function buriedMicrophones(solid: Uint8Array, where: string): Warning[] {
  const buried = [...solid.keys()].filter((i) => solid[i]);
  if (buried.length === 0) return [];
  const numbers = buried.slice(0, MOST_NAMED).map((i) => `${i + 1}`);
  const names = listed(buried.length > MOST_NAMED ? [...numbers, "others"] : numbers, "and");
  const message =
    buried.length === 1
      ? `Microphone ${names} is ${where}, so it reads 0. Move it into the fluid.`
      : `Microphones ${names} are ${where}, so they read 0. Move them into the fluid.`;
  return [{ code: "microphone-in-body", message, path: ["microphones", buried[0]] }];
}

/** What is not where it should be, and a study with no sound in it. */
export function placeWarnings(study: ExteriorStudy, solution: Solution): Warning[] {
  const { sources = [], patches = [], microphones = [], directivity, side, mirror } = study;
  const solidAt = (points: readonly Point3[]): Uint8Array => solution.fieldAt(listOf(points)).solid;
  const where = side === "inside" ? "outside the enclosure" : `inside the body${mirror ? " or behind the plane" : ""}`;
  const warnings = buriedMicrophones(solidAt(microphones), where);
  sources.forEach((source, i) => {
    if (source.type !== "point" || !solidAt([source.position])[0]) return;
    const message = `The source is ${where}, so it is not heard. Move it into the fluid.`;
    warnings.push({ code: "source-in-body", message, path: ["sources", i, "position"] });
  });
  patches.forEach(({ velocity }, i) => {
    if (velocity?.type !== "inner-source" || solidAt([velocity.position])[0]) return;
    const message = "This source is in the fluid, so the field is not its field. Move it behind the surface.";
    warnings.push({ code: "inner-source-in-fluid", message, path: ["patches", i, "velocity", "position"] });
  });
  if (directivity?.distance && side !== "inside" && !mirror && solution.fieldAt(circleOf(study, 5)).solid.includes(1)) {
    const message = "The circle of the directivity passes through the body, where it reads 0. Widen it.";
    warnings.push({ code: "directivity-in-body", message, path: ["directivity", "distance"] });
  }
  if (sources.length === 0 && !patches.some(({ velocity }) => velocity) && !study.shell?.modes) {
    const message = "Nothing makes a sound, so every pressure is 0. Add a source, or give a patch a velocity.";
    warnings.push({ code: "no-source", message, path: ["sources"] });
  }
  return warnings;
}

/** Of the result at one frequency, and of the curve. */
export function accuracyWarnings(
  study: ExteriorStudy,
  { errorEstimate, frequency }: Pick<ExteriorResult, "errorEstimate" | "frequency">,
  curve?: ExteriorCurve,
): Warning[] {
  const { accuracy = DEFAULT_ACCURACY, solver } = study;
  const isFixed = solver?.elementSize !== undefined || solver?.collocation?.level !== undefined;
  const state = (error: number): string => `${percent(error)}, which is more than the ${percent(accuracy)} asked for`;
  const fixed = "Use smaller elements, or leave their size out so that the mesh is refined.";
  const warnings: Warning[] = [];
  if (errorEstimate > accuracy) {
    const cure = isFixed ? fixed : "Refinement stopped at its limit. Ask for less, or set a smaller element size.";
    const message = `The surface pressure's estimated error is ${state(errorEstimate)}. ${cure}`;
    warnings.push({ code: "unconverged", message, path: ["accuracy"], band: [frequency, frequency] });
  }
  const poor = curve?.frequencies.filter((_, i) => curve.errorEstimate[i] > accuracy) ?? [];
  if (curve && poor.length > 0) {
    const cure = isFixed ? fixed : "Set a smaller element size, or solve at one frequency, where the mesh adapts.";
    const message = `The curve's estimated error reaches ${state(Math.max(...curve.errorEstimate))}. ${cure}`;
    const band = [Math.min(...poor), Math.max(...poor)] as const;
    warnings.push({ code: "unconverged", message, path: ["frequencies"], band });
  }
  return warnings;
}

const PROBES = 100;

/** The true error on a sphere of 1.5 times the body's radius, if the whole body moves as one source inside it. */
export function exactErrorOf(study: ExteriorStudy, solution: Solution): number | undefined {
  const { patches = [], sources = [], side, flow, shell, body } = study;
  const last = patches.at(-1);
  const isPlain = sources.length === 0 && side !== "inside" && !flow && !shell && body.shape !== "endless";
  const wave = last && innerWaveOf(study, last, wavenumberOf(study, omegaOf(study.frequency)));
  if (!isPlain || !wave || last.on || last.within) return undefined;
  const { centre, radius } = extentOf(study);
  const points = listOf(
    Array.from({ length: PROBES }, (_, i) => {
      const x = (2 * i + 1) / PROBES - 1;
      const [sine, turn] = [Math.sqrt(1 - x * x), GOLDEN_ANGLE * i];
      return plus(centre, times([x, sine * Math.cos(turn), sine * Math.sin(turn)], 1.5 * radius));
    }),
  );
  const { total, solid } = solution.fieldAt(points);
  const exact = waveAt(wave, points).map((value, i) => (solid[i >> 1] ? 0 : value));
  return Math.hypot(...exact.map((value, i) => value - total[i])) / Math.hypot(...exact);
}
