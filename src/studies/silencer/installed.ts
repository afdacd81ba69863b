import { GREATEST_OPEN_END_KA, openEndReflection } from "../../materials/open-end";
import {
  absSquared,
  add,
  type Complex,
  conjugate,
  divide,
  multiply,
  ONE,
  scale,
  subtract,
  ZERO,
} from "../../numerics/complex";
import { endReflection, linedEndWarnings } from "../liner/end";
import type { Warning } from "../problems";
import { tidy } from "../wording";
import type { Chain } from "./chain";
import { cutOnOfDuct } from "./cut-ons";
import { areaOf } from "./duct";
import type { Ends, Termination } from "./fields/ends";
import { impedanceOf } from "./four-pole";
import { mouthsOf } from "./outlet/mouth";
import { type Emission, noiseOf } from "./outlet/noise";
import { isFlanged, isOpening, nozzleOf } from "./outlet/nozzle";
import { linesOf } from "./outlet/spectrum";
import { outletWarnings, SLOW_JET } from "./outlet/warnings";
import { type Face, wavenumberOf } from "./part";
import { travel } from "./plain/plain";
import type { Powers } from "./powers";
import type { FourPoleCurves, SilencerResult } from "./result";
import { DEFAULT_ACCURACY, type SilencerStudy } from "./schema";
import { bandWhere, ENDLESS_LOSS } from "./warnings";

/** The plane wave's reflection and transmission from the inlet, then transmission and reflection from the outlet. */
type TwoPort = readonly [Complex, Complex, Complex, Complex];

/** Keeps the four-pole parameters finite where nothing is transmitted. */
const FAINTEST = 1e-50;

const twoPortAt = ({ plane }: Powers, at: number): TwoPort => [
  [plane[8 * at], plane[8 * at + 1]],
  [plane[8 * at + 2], plane[8 * at + 3]],
  [plane[8 * at + 4], plane[8 * at + 5]],
  [plane[8 * at + 6], plane[8 * at + 7]],
];

/** Pressure and volume velocity, from the waves towards the outlet and towards the inlet. */
function stateOf(face: Face, forward: Complex, backward: Complex): [p: Complex, q: Complex] {
  const [root, { mach }] = [Math.sqrt(impedanceOf(face)), face.conditions];
  const [on, back] = [scale(forward, 1 / (1 + mach)), scale(backward, 1 / (1 - mach))];
  return [scale(add(on, back), root), scale(subtract(on, back), 1 / root)];
}

function fourPoleOf({ inlet, outlet }: Chain, [reflected, given, returned, echoed]: TwoPort): Complex[] {
  const passed: Complex = absSquared(given) < FAINTEST ** 2 ? [FAINTEST, 0] : given;
  const [root, { mach }] = [Math.sqrt(impedanceOf(outlet)), outlet.conditions];
  // The waves at the outlet that make p = 1 and q = 0, and then p = 0 and q = 1.
  const [[a, c], [b, d]] = [
    [1 / root, 1 / root],
    [root, -root],
  ].map(([on, back]) => {
    const [leaving, returning] = [(on * (1 + mach)) / 2, (back * (1 - mach)) / 2];
    const arriving = divide(subtract([leaving, 0], scale(echoed, returning)), passed);
    return stateOf(inlet, arriving, add(multiply(reflected, arriving), scale(returned, returning)));
  });
  return [a, b, c, d];
}

const helmholtzNumberOf = ({ duct, conditions }: Face, frequency: number): number =>
  wavenumberOf(frequency, conditions.gas) * Math.sqrt(areaOf(duct) / Math.PI);

/** The open ends that are solved, not fitted. */
type ExactEnd = Extract<Termination, { model: "pipe" | "jet" | "coaxial" }>;

const isExact = (end: Termination): end is ExactEnd => ["pipe", "jet", "coaxial"].includes(end.model);

function pressureReflectionOf(
  end: Ends["source"] | Exclude<Termination, ExactEnd>,
  face: Face,
  frequency: number,
): Complex {
  switch (end.model) {
    case "anechoic":
      return ZERO;
    case "constant-velocity":
      return ONE;
    case "constant-pressure":
      return [-1, 0];
    case "impedance":
      return divide(subtract(end.value, ONE), add(end.value, ONE));
    case "liner":
      return endReflection(end.liner, face.conditions.gas, frequency);
    default:
      return openEndReflection(end.model, helmholtzNumberOf(face, frequency));
  }
}

/** The waves that go towards a termination and into the inlet, when the source alone would send one of amplitude 1. */
function loadedWaves(
  [reflected, passed, returned, echoed]: TwoPort,
  source: Complex,
  load: Complex,
): Record<"arriving" | "back" | "leaving", Complex> {
  const gain = divide(passed, subtract(ONE, multiply(echoed, load)));
  const input = add(reflected, multiply(multiply(returned, load), gain));
  const arriving = divide(ONE, subtract(ONE, multiply(source, input)));
  return { arriving, back: multiply(input, arriving), leaving: multiply(gain, arriving) };
}

/** An end that takes no power would make insertion loss 0/0. Its limit is that of an end that takes very little. */
const LEAST_ABSORPTION = 1e-14;

function decibels(above: number, below: number): number {
  return Math.max(-ENDLESS_LOSS, Math.min(ENDLESS_LOSS, 10 * Math.log10(above / below) || 0));
}

/** What the termination does at one frequency, in the waves whose squares are powers. */
interface Load {
  reflection: Complex;
  /** For a plane wave of 1 W: the power that leaves, or from an exact open end that which reaches the far field. */
  power: number;
  /** The part of `power` that is sound. With flow, vortices take most of what leaves an open end at low frequency. */
  radiated: number;
  /** Pa² at the observer, for each watt of `radiated`, and for each watt in higher modes. */
  heard: number;
  diffuse: number;
}

const convectionOf = ({ conditions: { mach } }: Face): number => (1 - mach) / (1 + mach);

function loadsOf({ termination, noise }: Ends, face: Face, frequencies: readonly number[], accuracy: number): Load[] {
  const observer = noise?.observer;
  const nozzle = isOpening(termination) && (observer || isExact(termination)) && nozzleOf(termination, face);
  const mouths = nozzle ? mouthsOf(nozzle, frequencies, observer?.angle, accuracy) : [];
  const spreading = observer ? observer.distance ** -2 : 0;
  const solidAngle = (isFlanged(termination) ? 2 : 4) * Math.PI;
  const diffuse = nozzle ? (spreading * nozzle.outside.density * nozzle.outside.soundSpeed) / solidAngle : 0;
  return frequencies.map((frequency, i) => {
    const mouth = mouths[i];
    const heard = nozzle ? (spreading * mouth.heard) / mouth.radiated : 0;
    if (isExact(termination)) {
      const { radiated } = mouth;
      return { reflection: scale(mouth.reflection, convectionOf(face)), power: radiated, radiated, heard, diffuse };
    }
    const ofPressure = pressureReflectionOf(termination, face, frequency);
    const reflection = scale(ofPressure, convectionOf(face));
    const power = Math.max(LEAST_ABSORPTION, 1 - absSquared(reflection));
    const radiated = isOpening(termination) ? Math.max(LEAST_ABSORPTION, 1 - absSquared(ofPressure)) : power;
    return { reflection, power, radiated, heard, diffuse };
  });
}

/** For a source that sends 1 W into an endless duct. Pairs are of the chain, then of the plain duct. */
interface Installed {
  noiseReduction: number;
  power: number[];
  radiated: number[];
  heard: number[];
}

function installedAt(
  ends: Ends,
  { inlet, outlet, parts }: Chain,
  powers: Powers,
  at: number,
  frequency: number,
  [load, bareLoad]: readonly Load[],
): Installed {
  const source = scale(pressureReflectionOf(ends.source, inlet, frequency), 1 / convectionOf(inlet));
  const { gas, mach } = inlet.conditions;
  const length = ends.referenceLength ?? parts.reduce((sum, part) => sum + part.length, 0);
  const [there, back] = [1 + mach, 1 - mach].map((speed) => travel([wavenumberOf(frequency, gas) / speed, 0], length));
  const bare = absSquared(loadedWaves([ZERO, there, back, ZERO], source, bareLoad.reflection).leaving);

  const waves = loadedWaves(twoPortAt(powers, at), source, load.reflection);
  const returning = multiply(load.reflection, waves.leaving);
  const [fromInlet, fromOutlet, re, im] = powers.converted.subarray(4 * at, 4 * at + 4);
  const crossed = multiply(multiply(conjugate(waves.arriving), returning), [re, im])[0];
  const higher = fromInlet * absSquared(waves.arriving) + fromOutlet * absSquared(returning) + 2 * crossed;
  const plane = absSquared(waves.leaving);
  return {
    noiseReduction: decibels(
      absSquared(stateOf(inlet, waves.arriving, waves.back)[0]),
      absSquared(stateOf(outlet, waves.leaving, returning)[0]),
    ),
    power: [plane * load.power + higher, bare * bareLoad.power],
    radiated: [plane * load.radiated + higher, bare * bareLoad.radiated],
    heard: [plane * load.radiated * load.heard + higher * load.diffuse, bare * bareLoad.radiated * bareLoad.heard],
  };
}

type Curves = Pick<SilencerResult, "insertionLoss" | "noiseReduction" | "referencePower" | "fourPole" | "noise">;

/** The curves that follow from the plane wave's scattering. `places` picks the frequencies in the study's order. */
export function planeWaveCurves(
  study: SilencerStudy,
  chain: Chain,
  powers: Powers,
  frequencies: readonly number[],
  places: readonly number[],
): Curves & { warnings?: Warning[] } {
  if (chain.incident.type === "mode" && chain.incident.m + chain.incident.n > 0) return {};
  const poles = places.map((at) => fourPoleOf(chain, twoPortAt(powers, at)));
  const [a, b, c, d] = [0, 1, 2, 3].map((pole) => poles.map((all) => all[pole]));
  const fourPole: FourPoleCurves = { a, b, c, d };
  const { ends, accuracy = DEFAULT_ACCURACY } = study;
  if (!ends) return { fourPole };
  // A coaxial nozzle is made for the outlet's section, so the plain duct feeds that same nozzle.
  const faces = [chain.outlet, ends.termination.model === "coaxial" ? chain.outlet : chain.inlet];
  const [loads, bareLoads] = faces.map((face) => loadsOf(ends, face, frequencies, accuracy));
  const all = frequencies.map((frequency, at) =>
    installedAt(ends, chain, powers, at, frequency, [loads[at], bareLoads[at]]),
  );
  const emissionOf = (which: number): Emission => ({
    power: all.map(({ radiated }) => radiated[which]),
    heard: all.map(({ heard }) => heard[which]),
  });
  const { noise } = ends;
  return {
    insertionLoss: places.map((at) => decibels(all[at].power[1], all[at].power[0])),
    referencePower: places.map((at) => all[at].power[1]),
    noiseReduction: places.map((at) => all[at].noiseReduction),
    fourPole,
    ...(noise && noiseOf(noise, linesOf(noise, study), chain.inlet, frequencies, [0, 1].map(emissionOf))),
  };
}

/** Where the source or the termination is outside its model's range. Frequencies ascend. */
export function endWarnings(study: SilencerStudy, chain: Chain, frequencies: readonly number[]): Warning[] {
  const { ends } = study;
  if (!ends) return [];
  const { inlet, outlet } = chain;
  const cutOn = Math.min(cutOnOfDuct(inlet), cutOnOfDuct(outlet));
  const isOpen = ends.termination.model === "unflanged" || ends.termination.model === "flanged";
  const where = (holds: (frequency: number) => boolean): Warning["band"] =>
    bandWhere(frequencies, (i) => holds(frequencies[i]));
  const warnings: Warning[] = [
    {
      code: "ends-above-cut-on",
      message:
        `Higher modes propagate in the end ducts from ${tidy(cutOn, 4)} Hz. Source and termination act on the plane ` +
        "wave alone, and absorb the rest; noise reduction compares mean pressures over the sections.",
      path: ["ends"],
      band: where((frequency) => frequency > cutOn),
    },
    {
      code: "open-end-range",
      message:
        `The open end is that of a round pipe without flow, up to ka = ${GREATEST_OPEN_END_KA}. Here it is used ` +
        "beyond that, so insertion loss and noise reduction are approximate near the tailpipe's resonances.",
      path: ["ends", "termination"],
      band: where(
        (frequency) =>
          isOpen &&
          (Math.abs(outlet.conditions.mach) > SLOW_JET ||
            outlet.duct.shape !== "round" ||
            outlet.duct.hub > 0 ||
            helmholtzNumberOf(outlet, frequency) > GREATEST_OPEN_END_KA),
      ),
    },
    ...outletWarnings(study, chain, frequencies),
    ...linedEndWarnings(ends, inlet.conditions, outlet.conditions, frequencies),
    ...(["source", "termination"] as const).map((name) => {
      const end = ends[name];
      const message = `The ${name}'s resistance is negative, so it adds power to what it reflects.`;
      return {
        code: "active-end",
        message,
        path: ["ends", name],
        band: where(() => end.model === "impedance" && end.value[0] < 0),
      };
    }),
  ];
  return warnings.filter(({ band }) => band);
}
