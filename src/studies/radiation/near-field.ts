import { NumericalError } from "../../numerics/numerical-error";
import { InputError, type Problem, type Warning } from "../problems";
import { climb } from "./answer";
import { checkCutOns } from "./cut-ons";
import type { NearField, NearFieldRequest } from "./result";
import type { RadiationStudy } from "./schema";
import { rimOf, type Setting, settingOf, streamsOf } from "./setting";
import { refusing } from "./solver";
import { convergenceWarnings, wallWarnings } from "./warnings";

const POINTS_PER_WAVELENGTH = 10;
const [FEWEST_COLUMNS, MOST_COLUMNS] = [121, 321];
const MOST_POINTS = 1e6;
/** In radii. */
const FARTHEST = 1000;
/** Times the incident wave. It is well short of where the solver stops the growth, so that is never unannounced. */
const LARGEST = 1e15;

function checkWindow({ from, to, reach, columns }: Required<NearFieldRequest>, radius: number): void {
  const problems: Problem[] = [];
  const need = (holds: boolean, key: string, message: string): void => {
    if (!holds) problems.push({ path: [key], message });
  };
  const limit = `${FARTHEST} radii of the mouth`;
  need(Math.abs(from) <= FARTHEST * radius, "from", `Start the window within ${limit}.`);
  need(to > from && to <= FARTHEST * radius, "to", `End the window beyond its start, and within ${limit}.`);
  need(reach > 0 && reach <= FARTHEST * radius, "reach", `Give a reach above 0, and within ${limit}.`);
  if (problems.length === 0) {
    need(Number.isInteger(columns) && columns >= 2, "columns", "Give a whole number of columns, from 2.");
    const points = columns * (1 + (columns * reach) / (to - from));
    need(!(points > MOST_POINTS), "columns", `The window has over ${MOST_POINTS} points. Use fewer columns.`);
  }
  if (problems.length) throw new InputError(problems);
}

/** In metres. By default the window holds the rim and a few wavelengths. */
function gridOf({ end, radius }: Setting, ka: number, request: NearFieldRequest): { x: number[]; r: number[] } {
  const wavelength = (2 * Math.PI * radius) / ka;
  const size = Math.max(radius * (rimOf(end) + 2), Math.min(1.5 * wavelength, 6 * radius));
  const { from = -0.75 * size, to = 1.75 * size, reach = size } = request;
  const shortest = wavelength * Math.min(...streamsOf(end).map(({ soundSpeed, velocity }) => soundSpeed - velocity));
  const wanted = 10 * Math.ceil((POINTS_PER_WAVELENGTH * (to - from)) / shortest / 10) + 1;
  const { columns = Math.min(MOST_COLUMNS, Math.max(FEWEST_COLUMNS, wanted)) } = request;
  checkWindow({ from, to, reach, columns }, radius);
  const step = (to - from) / (columns - 1);
  return {
    x: Array.from({ length: columns }, (_, i) => from + i * step),
    r: Array.from({ length: Math.max(1, Math.round(reach / step)) + 1 }, (_, j) => j * step),
  };
}

/** The pressure round the mouth at the study's frequency. */
export function nearFieldOf(study: RadiationStudy, request: NearFieldRequest): NearField {
  const setting = settingOf(study);
  const { radius, hertz, incident } = setting;
  const { x, r } = gridOf(setting, study.frequency / hertz, request);
  return refusing(() => {
    checkCutOns(setting, study.frequency);
    const { coarse, fine, change } = climb(setting, study.frequency, () => 0);
    const answer = change > setting.accuracy ? fine : coarse;
    const [along, across] = [x, r].map((metres) => metres.map((value) => value / radius));
    const field = answer.solution.nearField(answer.incident, along, across);
    const solid = Uint8Array.from({ length: x.length * r.length }, (_, k) =>
      Number(Number.isNaN(field.acoustic[2 * k])),
    );
    const pressure = field.acoustic.map((value, k) => (solid[k >> 1] ? 0 : incident.amplitude * value));
    const isSolidAhead = solid.some((flag, k) => flag && along[k % x.length] > 1e-9);
    if (isSolidAhead || !pressure.every(Number.isFinite)) throw new NumericalError("The near field is not finite.");

    const warnings: Warning[] = [
      ...wallWarnings(study, setting),
      ...convergenceWarnings(setting, change, "The radiated power"),
    ];
    if (!field.instability) return { x, r, solid, pressure, warnings };
    const waves = field.instability.map((value, k) => (solid[k >> 1] ? 0 : value));
    const excess = Array.from(solid, (_, k) => Math.max(1, Math.hypot(waves[2 * k], waves[2 * k + 1]) / LARGEST));
    if (excess.some((factor) => factor > 1)) {
      const message =
        "The instability wave passes 10¹⁵ times the incident one in this window, and is clipped there. " +
        "It has meaning only near the lip; the sound without it is unaffected.";
      warnings.push({ code: "instability-clipped", message });
    }
    const instability = waves.map((value, k) => (incident.amplitude * value) / excess[k >> 1]);
    return { x, r, solid, pressure, instability, warnings };
  });
}
