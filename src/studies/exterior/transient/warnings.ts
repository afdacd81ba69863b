import { abs } from "../../../numerics/complex";
import { buildUpModel } from "../../liner/model";
import type { Warning } from "../../problems";
import { wellWarnings } from "../diffusion";
import { fluidOf } from "../fluid";
import type { Patch } from "../patches";
import type { ExteriorTransient } from "../result";
import { DEFAULT_ACCURACY } from "../schema";
import { admittancesAt } from "../walls";
import { signalOf } from "./signal";
import type { TransientStudy } from "./timing";

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`;
const hertz = (frequency: number): string => `${Number(frequency.toPrecision(3))} Hz`;
const MOST_BIAS = 1e-3;
/** An admittance at 0 Hz under this lets a room's mean pressure climb for a long time. */
const AIRTIGHT = 0.01;

/** A reactance cannot be the same at every frequency, so it becomes the mass or spring that has it at the study's. */
export function withCausalWalls(study: TransientStudy): TransientStudy {
  const { density, soundSpeed } = fluidOf(study);
  const omega = 2 * Math.PI * study.frequency;
  const causal = ({ impedance, ...patch }: Patch): Patch => {
    if (!impedance?.[1]) return { ...patch, impedance };
    const reactance = density * soundSpeed * impedance[1];
    const [mass, stiffness] = [Math.max(0, reactance / omega), Math.max(0, -reactance * omega)];
    return { ...patch, oscillator: { resistance: impedance[0], mass, stiffness } };
  };
  return { ...study, patches: study.patches?.map(causal) };
}

function wallWarnings(study: TransientStudy, method: ExteriorTransient["method"]): Warning[] {
  return (study.patches ?? []).flatMap(({ impedance, liner }, index): Warning[] => {
    const code = "transient-wall-not-causal";
    if (impedance?.[1]) {
      const message =
        `No causal wall has one reactance at every frequency. The transient uses the ${impedance[1] > 0 ? "mass" : "spring"} ` +
        `that has it at ${hertz(study.frequency)}. Give an oscillator, a filter or a liner to choose the wall yourself.`;
      return [{ code, message, path: ["patches", index, "impedance"] }];
    }
    if (!liner || method === "marching" || !buildUpModel(liner, fluidOf(study), 0).acausal.length) return [];
    const message =
      "A layer of this liner is known only at real frequencies, so the late part of the signals may be wrong. " +
      "Use marching, which fits a causal model to it, or a causal law for that layer.";
    return [{ code, message, path: ["patches", index, "liner"] }];
  });
}

function pumpingWarnings(study: TransientStudy): Warning[] {
  const { side, sources = [], patches = [], transient } = study;
  const isPumped =
    sources.some(({ type }) => type === "point") || patches.some(({ velocity }) => velocity?.type === "normal");
  if (side !== "inside" || !isPumped || signalOf(transient).bias < MOST_BIAS) return [];
  if (admittancesAt(withCausalWalls(study), [0, -1 / (10 * transient.duration)]).some((each) => abs(each) > AIRTIGHT))
    return [];
  const message =
    "The signal's mean is not zero, so it pumps fluid into a closed room, whose mean pressure then stays up or keeps rising. " +
    "That is the right answer for this signal. Use a Ricker pulse to see the sound alone.";
  return [{ code: "transient-signal-mean", message, path: ["transient", "signal"] }];
}

export function transientWarnings(
  study: TransientStudy,
  { method, errorEstimate }: Pick<ExteriorTransient, "method" | "errorEstimate">,
): Warning[] {
  const { lost, top, served } = signalOf(study.transient);
  const accuracy = study.accuracy ?? DEFAULT_ACCURACY;
  const warnings = [...wallWarnings(study, method), ...pumpingWarnings(study), ...wellWarnings(study, 0, served)];
  if (lost > accuracy / 2) {
    const message =
      `Leaving out what lies above ${hertz(top)} changes the signal by ${percent(lost)} of its peak. ` +
      "The result shows the signal that was used. Give a greater bandwidth, or a smoother signal.";
    warnings.push({ code: "transient-bandwidth", message, path: ["transient", "bandwidth"] });
  }
  if (errorEstimate - lost > accuracy) {
    const message =
      `The transient's estimated error is ${percent(errorEstimate)} of its peak, and the accuracy is ${percent(accuracy)}. ` +
      `Give a smaller element size${method === "marching" ? " or time step" : ""}, a wider pulse or a shorter duration.`;
    warnings.push({ code: "transient-unresolved", message, path: ["transient"] });
  }
  return warnings;
}
