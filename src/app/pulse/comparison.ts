// What the comparison's worker does: it solves a pulse's duct in the frequency domain.
import { solveField } from "../../studies/field/solver";
import { parseKind } from "../../studies/parse";
import type { Warning } from "../../studies/problems";
import { fieldStudyOf } from "../../studies/pulse/equivalent";
import type { PulseStudy } from "../../studies/pulse/schema";
import { frequenciesOf } from "../../studies/silencer/frequencies";

/** The loss, in dB, at as many frequencies as have been solved. `index` is a frequency's among the study's. */
export interface Comparison {
  points: { index: number; frequency: number; loss: number }[];
  warnings: Warning[];
}

/** Each is a solve of its own. */
const MOST_POINTS = 17;

/** Evenly spread over the frequencies, ascending, with both ends. */
function comparedIndices(frequencies: readonly number[]): number[] {
  const order = [...frequencies.keys()].sort((a, b) => frequencies[a] - frequencies[b]);
  const stride = Math.max(1, Math.ceil((order.length - 1) / (MOST_POINTS - 1)));
  return order.filter((_, i) => i % stride === 0 || i === order.length - 1);
}

/** One frequency at a time, so that each shows as it comes and an edit need not wait for the rest. */
export function* compareInSteps(study: PulseStudy): Generator<{ result: Comparison; final: boolean }> {
  const { frequencies: band, microphones, ...duct } = parseKind(fieldStudyOf(study), "field", "A comparison");
  const frequencies = frequenciesOf(study);
  const indices = comparedIndices(frequencies);
  const points: Comparison["points"] = [];
  const warnings = new Map<string, Warning>();
  for (const index of indices) {
    const frequency = frequencies[index];
    const [{ result }] = solveField({ ...duct, frequency }, {}, false);
    if (result.transmissionLoss !== undefined) points.push({ index, frequency, loss: result.transmissionLoss });
    // A warning that recurs is given once, over all the frequencies that it was about.
    for (const { code, message } of result.warnings) {
      warnings.set(code, { code, message, band: [warnings.get(code)?.band?.[0] ?? frequency, frequency] });
    }
    yield { result: { points: [...points], warnings: [...warnings.values()] }, final: index === indices.at(-1) };
  }
}
