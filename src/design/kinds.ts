// What plans need to know of each kind of study. The main thread of the app loads this file, so it imports no solver.
import { abs, add, divide, ONE, subtract } from "../numerics/complex";
import type { Size } from "../studies/design-plans";
import { factsOf } from "../studies/exterior/body/facts";
import { curveOrPoint, decibels, powerLevel } from "../studies/exterior/levels";
import type { Diffusion, ExteriorResult } from "../studies/exterior/result";
import type { ExteriorStudy } from "../studies/exterior/schema";
import type { FieldResult } from "../studies/field/result";
import type { FieldStudy } from "../studies/field/schema";
import { hasLoss, levelOf } from "../studies/field/sources";
import type { Study } from "../studies/kinds";
import type { LinerResult } from "../studies/liner/result";
import type { LinerStudy } from "../studies/liner/schema";
import type { Measurement } from "../studies/measurements";
import type { Direction, ModesResult } from "../studies/modes/result";
import type { SectionStudy } from "../studies/modes/schema";
import type { WedgeResult } from "../studies/modes/wedge/result";
import type { WedgeStudy } from "../studies/modes/wedge/schema";
import type { PulseResult } from "../studies/pulse/result";
import type { PulseStudy } from "../studies/pulse/schema";
import type { RadiationCurve, RadiationResult } from "../studies/radiation/result";
import type { RadiationStudy } from "../studies/radiation/schema";
import { frequenciesOf } from "../studies/silencer/frequencies";
import type { SilencerResult } from "../studies/silencer/result";
import type { SilencerStudy } from "../studies/silencer/schema";
import type { Result } from "../studies/solve";
import { fieldSize, linerSize, sectionSize, silencerSize, wedgeSize } from "./size";

/** A quantity against frequency. */
export interface Curve<R = Result> {
  /** Its column in the CSV of `sordino run`, where it has one. */
  name: string;
  title: string;
  unit?: string;
  /** The measurements that it is compared with. The two parts of a complex one follow each other. */
  measuredAs?: Measurement["quantity"];
  /** One for each of the study's frequencies; NaN where there is none. */
  values(result: R): readonly number[];
  /** Of a loss in dB: the power at each frequency before the loss, for a flat source. */
  powers?(result: R): readonly number[];
}

interface Traits<S, R> {
  /** The main curve comes first. */
  curves(study: S): Curve<R>[];
  size(study: S): Size;
}

const flat = ({ frequencies }: SilencerResult): number[] => frequencies.map(() => 1);

const TRANSMISSION: Curve<SilencerResult>[] = [
  {
    name: "tl_db",
    measuredAs: "transmission-loss",
    title: "Transmission loss",
    unit: "dB",
    values: (r) => r.transmissionLoss,
    powers: flat,
  },
  { name: "reflected_fraction", title: "Reflected fraction", values: (r) => r.reflected },
  { name: "absorbed_fraction", title: "Absorbed fraction", values: (r) => r.absorbed },
];

const INSTALLED: Curve<SilencerResult>[] = [
  {
    name: "il_db",
    measuredAs: "insertion-loss",
    title: "Insertion loss",
    unit: "dB",
    values: (r) => r.insertionLoss ?? [],
    powers: (r) => r.referencePower ?? [],
  },
  {
    name: "nr_db",
    measuredAs: "noise-reduction",
    title: "Noise reduction",
    unit: "dB",
    values: (r) => r.noiseReduction ?? [],
    powers: flat,
  },
];

const silencer: Traits<SilencerStudy, SilencerResult> = {
  curves: ({ ends }) => (ends ? TRANSMISSION.toSpliced(1, 0, ...INSTALLED) : TRANSMISSION),
  size: silencerSize,
};

const liner: Traits<LinerStudy, LinerResult> = {
  curves: () => [
    { name: "absorption", measuredAs: "absorption", title: "Absorption", values: (r) => r.absorption },
    { name: "random_absorption", title: "Random-incidence absorption", values: (r) => r.randomAbsorption },
    { name: "resistance", measuredAs: "impedance", title: "Resistance", values: (r) => r.impedance.map(([re]) => re) },
    { name: "reactance", measuredAs: "impedance", title: "Reactance", values: (r) => r.impedance.map(([, im]) => im) },
  ],
  size: linerSize,
};

function leastAttenuation({ curves, modes }: ModesResult, way: Direction): number[] {
  if (curves) return (way > 0 ? curves.forward : curves.backward).map((value) => value ?? NaN);
  const sound = modes.filter(({ direction, kind }) => direction === way && kind !== "hydrodynamic");
  return [sound.length ? Math.min(...sound.map(({ attenuation }) => attenuation)) : NaN];
}

const section: Traits<SectionStudy, ModesResult> = {
  curves: () => [
    {
      name: "forward_db_per_m",
      measuredAs: "attenuation",
      title: "Least attenuation",
      unit: "dB/m",
      values: (r) => leastAttenuation(r, 1),
    },
    {
      name: "backward_db_per_m",
      title: "Least attenuation backwards",
      unit: "dB/m",
      values: (r) => leastAttenuation(r, -1),
    },
  ],
  size: sectionSize,
};

const wedge: Traits<WedgeStudy, WedgeResult> = {
  curves: () => [
    { name: "fictitious_distance", title: "Fictitious mode's error", values: (r) => [r.field.fictitious.distance] },
    { name: "adiabatic_distance", title: "Adiabatic mode's error", values: (r) => [r.field.adiabatic.distance] },
  ],
  size: wedgeSize,
};

const fieldLoss: Curve<FieldResult> = {
  ...TRANSMISSION[0],
  values: ({ curve }) => curve.frequencies.map((_, i) => curve.transmissionLoss?.[i] ?? NaN),
  powers: ({ curve }) => curve.frequencies.map(() => 1),
};

const microphoneLevel = (_: unknown, index: number): Curve<FieldResult> => ({
  name: `microphone_${index + 1}_db`,
  title: `Level at microphone ${index + 1}`,
  unit: "dB",
  values: ({ curve }) => curve.microphones[index].map(levelOf),
});

const field: Traits<FieldStudy, FieldResult> = {
  curves: (study) => [
    ...(hasLoss(study) ? [fieldLoss] : []),
    ...(study.microphones ?? []).map(microphoneLevel),
    { name: "transmitted_w", title: "Transmitted power", unit: "W", values: (r) => r.curve.transmitted },
  ],
  size: fieldSize,
};

const pulsed =
  (key: "transmissionLoss" | "reflected" | "absorbed") =>
  ({ spectrum, frequencies }: PulseResult): number[] =>
    spectrum?.[key] ?? frequencies.map(() => NaN);

const pulse: Traits<PulseStudy, PulseResult> = {
  curves: () => [
    { ...TRANSMISSION[0], values: pulsed("transmissionLoss"), powers: (r) => r.frequencies.map(() => 1) },
    { name: "reflected_fraction", title: "Reflected fraction", values: pulsed("reflected") },
    { name: "absorbed_fraction", title: "Absorbed fraction", values: pulsed("absorbed") },
  ],
  size: ({ duct: { length, height } }) => ({ length, height }),
};

/** A study without `frequencies` has the curve of its one frequency. */
function radiationCurve(result: RadiationResult): RadiationCurve {
  const { curve, frequency, reflectionMatrix, incident, power, endCorrection, level } = result;
  const reflection = reflectionMatrix[incident][incident];
  return (
    curve ?? {
      frequencies: [frequency],
      reflection: [reflection],
      impedance: [divide(add(ONE, reflection), subtract(ONE, reflection))],
      endCorrection: [endCorrection ?? NaN],
      reflected: [power.reflected / power.incident],
      radiated: [power.radiated / power.incident],
      level: [level ?? NaN],
    }
  );
}

function radiationCurves(study: RadiationStudy): Curve<RadiationResult>[] {
  const of =
    (pick: (curve: RadiationCurve) => readonly number[] | undefined) =>
    (result: RadiationResult): number[] => {
      const curve = radiationCurve(result);
      const values = new Map(pick(curve)?.map((value, i) => [curve.frequencies[i], value]));
      return curveFrequencies(study).map((frequency) => values.get(frequency) ?? NaN);
    };
  const heard: Curve<RadiationResult>[] = [
    { name: "level_db", measuredAs: "level", title: "Level at the observer", unit: "dB", values: of((c) => c.level) },
  ];
  const plane: Curve<RadiationResult>[] = [
    { name: "end_correction_m", title: "End correction", unit: "m", values: of((c) => c.endCorrection) },
    {
      name: "resistance",
      measuredAs: "impedance",
      title: "Resistance",
      values: of((c) => c.impedance?.map(([re]) => re)),
    },
    {
      name: "reactance",
      measuredAs: "impedance",
      title: "Reactance",
      values: of((c) => c.impedance?.map(([, im]) => im)),
    },
  ];
  return [
    ...(study.observer ? heard : []),
    { name: "radiated_fraction", title: "Radiated fraction", values: of((c) => c.radiated) },
    { name: "reflected_fraction", title: "Reflected fraction", values: of((c) => c.reflected) },
    { name: "reflection_abs", title: "Reflection coefficient", values: of((c) => c.reflection.map(abs)) },
    ...(study.incident?.m || study.incident?.n ? [] : plane),
  ];
}

const radiation: Traits<RadiationStudy, RadiationResult> = {
  curves: radiationCurves,
  size: ({ pipe: { radius, wallThickness = 0 } }) => ({
    width: 2 * (radius + wallThickness),
    height: 2 * (radius + wallThickness),
  }),
};

function exteriorCurves({ microphones = [], side, body }: ExteriorStudy): Curve<ExteriorResult>[] {
  const watts = (key: "radiated" | "absorbed" | "input", title: string): Curve<ExteriorResult> => ({
    name: `${key}_w`,
    title,
    unit: "W",
    values: (r) => curveOrPoint(r).power.map((power) => power[key]),
  });
  const spread = (name: string, title: string, key: keyof Diffusion): Curve<ExteriorResult> => ({
    name,
    title,
    values: (r) => curveOrPoint(r).frequencies.map((_, i) => curveOrPoint(r).diffusion?.[i][key] ?? NaN),
  });
  const level: Curve<ExteriorResult> = {
    name: "power_level_db",
    title: "Radiated power level",
    unit: "dB",
    values: (r) => curveOrPoint(r).power.map(({ radiated }) => powerLevel(radiated)),
  };
  const diffusion = [
    spread("normalised_diffusion", "Normalised diffusion coefficient", "normalised"),
    spread("diffusion", "Diffusion coefficient", "coefficient"),
  ];
  return [
    ...(body.shape === "diffuser" ? diffusion : []),
    ...(side === "inside" ? [] : [level, watts("radiated", "Radiated power")]),
    ...microphones.map((_, i) => ({
      name: `microphone_${i + 1}_db`,
      ...(i === 0 && { measuredAs: "level" as const }),
      title: `Level at microphone ${i + 1}`,
      unit: "dB",
      values: (r: ExteriorResult) => curveOrPoint(r).microphones[i].map(decibels),
    })),
    watts("absorbed", "Absorbed power"),
    watts("input", "Power put in"),
  ];
}

const exterior: Traits<ExteriorStudy, ExteriorResult> = {
  curves: exteriorCurves,
  size: ({ body }) => {
    const { from, to } = factsOf(body).box;
    return { length: to[0] - from[0], width: to[1] - from[1], height: to[2] - from[2] };
  },
};

/** A new kind of study needs a case here; the compiler insists. */
function traitsOf(study: Study): Traits<Study, Result> {
  switch (study.kind) {
    case "silencer":
      return silencer;
    case "liner":
      return liner;
    case "field":
      return field;
    case "pulse":
      return pulse;
    case "radiation":
      return radiation;
    case "exterior":
      return exterior;
    case "modes":
      return "wedge" in study ? wedge : section;
  }
}

/** The main curve comes first. */
export const listCurves = (study: Study): Curve[] => traitsOf(study).curves(study);

export const sizeOf = (study: Study): Size => traitsOf(study).size(study);

/** False for a study at one frequency, whose curves have one value each. */
export const hasBand = (study: Study): boolean => "frequencies" in study && study.frequencies !== undefined;

/** Hz: where the study's curves have their values. */
export function curveFrequencies(study: Study): number[] {
  if ("frequencies" in study && study.frequencies) return frequenciesOf({ frequencies: study.frequencies });
  return "frequency" in study ? [study.frequency] : [];
}
