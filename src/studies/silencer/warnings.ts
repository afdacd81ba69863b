import { cached } from "../cache";
import type { Warning } from "../problems";
import { millimetres, tidy } from "../wording";
import type { Chain } from "./chain";
import { halfExtentOf } from "./duct";
import type { Part } from "./part";
import type { SilencerStudy } from "./schema";
import { softJointsOf } from "./soft-joints";

/** dB. Greater losses are below the solver's noise floor, and far below a real silencer's flanking paths. */
const GREATEST_TRUSTED_LOSS = 100;

/** dB. Stands for the loss where no power at all is transmitted. */
export const ENDLESS_LOSS = 999;

export const FASTEST_FLOW = 0.3;
/** u* over the mean speed in real pipes, from very smooth to very rough. */
const FRICTION_RATIOS = [0.025, 0.1];
/** The fraction of the incident power that may appear from nowhere before it is worth a warning. */
const GAIN = 0.01;
/** Over the duct's radius. The modes of a shorter gap between soft walls may not resolve its two edges. */
const SHORT_GAP = 0.08;

export function bandWhere(frequencies: readonly number[], holds: (index: number) => boolean): Warning["band"] {
  const affected = frequencies.filter((_, index) => holds(index));
  return affected.length ? [affected[0], affected[affected.length - 1]] : undefined;
}

function flowWarnings(study: SilencerStudy, { inlet, parts }: Chain): Warning[] {
  const { gas, mach, frictionVelocity } = inlet.conditions;
  const warnings: Warning[] = [];
  const fastest = Math.max(
    ...parts.flatMap((part) => [part.inlet, part.outlet].map((face) => Math.abs(face.conditions.mach))),
    ...parts.map((part) => part.fastest ?? 0),
  );
  if (fastest > FASTEST_FLOW) {
    const message =
      `The flow reaches Mach ${tidy(fastest, 2)}. Above ${FASTEST_FLOW} the perforate fits are extrapolated, and a ` +
      "flow with no boundary layer or pressure loss is a rough model. Treat the result as a trend.";
    warnings.push({ code: "fast-flow", message, path: ["flow", "mach"] });
  }
  const ratio = frictionVelocity / (Math.abs(mach) * gas.soundSpeed);
  const isUsed = study.components.some((part) => "perforate" in part && part.perforate.model === "kirby-cummings");
  const isGiven = study.flow?.frictionVelocity !== undefined;
  if (isUsed && isGiven && mach !== 0 && (ratio < FRICTION_RATIOS[0] || ratio > FRICTION_RATIOS[1])) {
    const message =
      `The friction velocity is ${tidy(100 * ratio, 2)} % of the flow's speed, but pipes have about 4 to 6 %. ` +
      "Change it with the Mach number, or leave it out to have it estimated.";
    warnings.push({ code: "friction-velocity", message, path: ["flow", "frictionVelocity"] });
  }
  return warnings;
}

function gapWarnings({ parts, owners }: Chain): Warning[] {
  return softJointsOf(parts)
    .filter(({ before, gap }) => gap > 0 && gap < SHORT_GAP * halfExtentOf(parts[before].outlet.duct))
    .map(({ before, after, gap }) => ({
      code: "short-gap",
      message:
        `Only ${millimetres(gap)} of rigid wall parts components ${owners[before] + 1} and ${owners[after] + 1}. With ` +
        "flow, even so thin a strip can change the loss by decibels, and the error estimate may be too low. " +
        "Remove it if the wall is meant to go on, or ask for a tenth of the accuracy.",
      path: ["components", owners[before + 1]],
    }));
}

function cautionsOf(part: Part, frequencies: readonly number[]): Warning[] {
  const found = new Map<string, Warning>();
  for (const frequency of frequencies) {
    for (const { code, message, path } of part.cautions(frequency)) {
      const key = code + path.join();
      found.set(key, { code, message, path, band: [found.get(key)?.band?.[0] ?? frequency, frequency] });
    }
  }
  return [...found.values()];
}

/** Where the flow or a material is outside its model's range. Frequencies ascend, and `key` names them. */
export function modelWarnings(
  study: SilencerStudy,
  chain: Chain,
  frequencies: readonly number[],
  key: string,
): Warning[] {
  const cautions = chain.parts.flatMap((part, index) =>
    cached(
      `cautions ${part.key} ${key}`,
      () => cautionsOf(part, frequencies),
      () => 0,
    ).map((caution) => ({
      ...caution,
      path: ["components", chain.owners[index], ...(caution.path ?? [])],
    })),
  );
  // The parts of one component may all say the same.
  const distinct = new Map(cautions.map((caution) => [caution.code + caution.path.join(), caution]));
  return [...flowWarnings(study, chain), ...gapWarnings(chain), ...distinct.values()];
}

export interface Curves {
  frequencies: readonly number[];
  losses: readonly number[];
  errors: readonly number[];
  absorbed: readonly number[];
  /** Whether the outlet carries none of the modes that are reached. */
  isBlocked: readonly boolean[];
}

export function isMissed({ losses, errors }: Curves, accuracy: number, i: number): boolean {
  return !(errors[i] <= accuracy || losses[i] - errors[i] > GREATEST_TRUSTED_LOSS);
}

export function missedBand(curves: Curves, accuracy: number): Warning["band"] {
  return bandWhere(curves.frequencies, (i) => isMissed(curves, accuracy, i));
}

/** `limit` says, as a sentence without its full stop, why the solver stopped. */
export function unconverged(curves: Curves, accuracy: number, limit: string): Warning[] {
  const band = missedBand(curves, accuracy);
  if (!band) return [];
  const worst = Math.max(...curves.errors.filter((error, i) => !(curves.losses[i] - error > GREATEST_TRUSTED_LOSS)));
  const message =
    `The estimated error reaches ${tidy(worst, 2)} dB, against the ${accuracy} dB asked for. ` +
    `${limit}. Read the curve with its error, ask for less accuracy, or narrow the band.`;
  return [{ code: "unconverged", message, path: ["accuracy"], band }];
}

export function resultWarnings({ frequencies, losses, absorbed, isBlocked }: Curves): Warning[] {
  const blocked = {
    code: "cut-off-outlet",
    message: `No mode that the incident sound reaches can propagate in the outlet, so the loss is endless. It is given as ${ENDLESS_LOSS} dB.`,
    band: bandWhere(frequencies, (i) => isBlocked[i]),
  };
  const beyond = {
    code: "loss-beyond-range",
    message:
      `The loss is over ${GREATEST_TRUSTED_LOSS} dB, where the accuracy asked for is not upheld. ` +
      "In a real silencer, flow noise and the shell's vibration set a much lower limit.",
    band: bandWhere(frequencies, (i) => losses[i] > GREATEST_TRUSTED_LOSS && !isBlocked[i]),
  };
  const gain = {
    code: "power-gain",
    message:
      "More sound leaves than enters. With flow, the model lets a perforate of low resistance draw power from the " +
      "stream, above all with velocity edges; a real one may whistle, or may just absorb less.",
    band: bandWhere(frequencies, (i) => absorbed[i] < -GAIN),
  };
  return [blocked, beyond, gain].filter(({ band }) => band);
}
