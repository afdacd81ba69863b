import { DB_PER_NEPER } from "../../numerics/constants";
import { digestOf, keyOf } from "../cache";
import type { Warning } from "../problems";
import { attempt } from "./attempt";
import { chainOf, refusal } from "./chain";
import { comparesFrames, withFrames } from "./foam/frames";
import { frequenciesOf } from "./frequencies";
import { requirePropagation } from "./incident";
import { LADDER, TooLargeError } from "./ladder";
import { endWarnings, planeWaveCurves } from "./installed";
import { tonesWithin } from "./outlet/spectrum";
import { type Estimate, placesToRefine, refined } from "./refinement";
import type { SilencerResult, SolveOptions } from "./result";
import { DEFAULT_ACCURACY, type SilencerStudy } from "./schema";
import { missedBand, modelWarnings, resultWarnings, unconverged } from "./warnings";

export interface Step {
  result: SilencerResult;
  /** False for a preview, which a finer result follows. The first preview has no error estimate. */
  final: boolean;
}

/** Climbs the ladder until two rungs agree to the study's accuracy, and yields the result of each. */
function* climb(study: SilencerStudy, options: SolveOptions = {}): Generator<Step> {
  const asked = frequenciesOf(study);
  const tones = tonesWithin(study, asked);
  const frequencies = [...new Set([...asked, ...tones])].sort((a, b) => a - b);
  const placeOf = new Map(frequencies.map((frequency, place) => [frequency, place]));
  const places = asked.map((frequency) => placeOf.get(frequency) as number);
  const top = frequencies[frequencies.length - 1];
  const accuracy = study.accuracy ?? DEFAULT_ACCURACY;
  const chain = chainOf(study, top);
  requirePropagation(chain, frequencies[0]);
  const key = digestOf(keyOf(study.frequencies, ...tones));
  const cautions = [...modelWarnings(study, chain, frequencies, key), ...endWarnings(study, chain, frequencies)];

  const resultOf = ({ powers, curves, effort }: Estimate, warnings: Warning[]): SilencerResult => {
    const { warnings: spectral = [], ...installed } = planeWaveCurves(study, chain, powers, frequencies, places);
    return {
      kind: "silencer",
      name: study.name ?? "",
      frequencies: [...asked],
      transmissionLoss: places.map((place) => curves.losses[place]),
      errorEstimate: places.map((place) => curves.errors[place]),
      reflected: places.map((place) => powers.reflected[place]),
      absorbed: places.map((place) => curves.absorbed[place]),
      ...installed,
      converged: !missedBand(curves, accuracy),
      warnings: [...warnings, ...cautions, ...spectral, ...resultWarnings(curves)],
      effort,
    };
  };

  let estimate: Estimate | undefined;
  let limit = "It has no finer resolution";
  for (const rung of LADDER) {
    const open = estimate ? placesToRefine(estimate, accuracy) : [...frequencies.keys()];
    const isStretch = open[open.length - 1] - open[0] === open.length - 1;
    const band = {
      frequencies: open.map((place) => frequencies[place]),
      key: `${key} ${isStretch ? `${open[0]} to ${open[open.length - 1]}` : open.join()}`,
      tolerance: study.solver?.sweep === "direct" || !isStretch ? 0 : accuracy / DB_PER_NEPER / (4 * 2 ** rung.level),
    };
    try {
      estimate = refined(frequencies, estimate, attempt(chain, rung, band, options), open, chain.parts);
    } catch (error) {
      if (!(error instanceof TooLargeError)) throw error;
      if (rung.level < 2) throw refusal(error, top);
      limit = `${error.component === undefined ? "It" : `Component ${error.component + 1}`} cannot be refined further: ${error.message}`;
      break;
    }
    const result = resultOf(estimate, []);
    yield { result, final: result.converged };
    if (result.converged) return;
  }
  if (estimate) yield { result: resultOf(estimate, unconverged(estimate.curves, accuracy, limit)), final: true };
}

/** Yields ever finer results. Curves that are asked for beside the study's own come with the last. */
export function* solveSilencer(study: SilencerStudy, options: SolveOptions = {}): Generator<Step> {
  const isCompared = comparesFrames(study);
  for (const step of climb(study, options)) {
    yield { ...step, final: step.final && !isCompared };
    if (!step.final || !isCompared) continue;
    const finest = (other: SilencerStudy): SilencerResult => [...climb(other)].reverse()[0].result;
    yield { result: withFrames(study, step.result, finest), final: true };
  }
}
