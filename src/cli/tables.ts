import type { Column } from "../formats/csv";
import { conductivityColumns } from "../formats/liner-csv";
import { attenuationColumns, impedanceMapColumns } from "../formats/modes-csv";
import {
  bandColumns,
  cutOnColumns,
  fourPoleColumns,
  mainColumns,
  noiseColumns,
  overallNoiseColumns,
  planeWaveColumns,
  scatteringColumns,
} from "../formats/result-csv";
import { coefficientColumns, echoColumns, fitColumns } from "../formats/time-domain-csv";
import { writeTimeDomainModel } from "../formats/time-domain-json";
import { wedgeFieldColumns } from "../formats/wedge-csv";
import type { LinerStudy } from "../studies/liner/schema";
import type { SectionStudy } from "../studies/modes/schema";
import type { WedgeStudy } from "../studies/modes/wedge/schema";
import type { Study } from "../studies/parse";
import type { Warning } from "../studies/problems";
import { bandLevels, type Bandwidth } from "../studies/silencer/bands";
import { frequenciesOf } from "../studies/silencer/frequencies";
import type { NoiseResult, SolveOptions } from "../studies/silencer/result";
import type { SilencerStudy } from "../studies/silencer/schema";
import {
  scatteringMatrix,
  solve,
  solveHole,
  solveImpedanceMap,
  solvePlaneWaves,
  solveTimeDomain,
} from "../studies/solve";
import { suggestChoice } from "../studies/wording";
import { badInput } from "./errors";
import { EXTERIOR } from "./exterior-tables";
import { FIELD } from "./field-tables";
import { deviationTable } from "./import-deviation";
import { PULSE } from "./pulse-tables";
import { RADIATION } from "./radiation-tables";

/** What `sordino run` prints: `columns` as CSV, or `data` as JSON. */
export interface Table {
  data: unknown;
  columns: Column[];
  warnings: readonly Warning[];
}

type Maker<S> = (study: S, options: SolveOptions) => Table;

function tabled<Data extends object>(
  data: Data & { warnings?: Warning[] },
  columnsOf: (data: Data) => Column[],
): Table {
  return { data, columns: columnsOf(data), warnings: data.warnings ?? [] };
}

const main: Maker<Study> = (study, options) => tabled(solve(study, options), mainColumns);

function banded(bandwidth: Bandwidth): Maker<SilencerStudy> {
  return (study, options) => {
    const result = solve(study, options);
    const bands = bandLevels(result, bandwidth);
    return tabled({ ...bands, warnings: [...result.warnings, ...bands.warnings] }, bandColumns);
  };
}

function radiated(columnsOf: (noise: NoiseResult) => Column[]): Maker<SilencerStudy> {
  return (study, options) => {
    const { noise, warnings } = solve(study, options);
    if (noise) return tabled({ ...noise, warnings }, columnsOf);
    throw badInput('Radiated levels need a source spectrum. Add "noise" to the study\'s "ends".');
  };
}

const SILENCER: Record<string, Maker<SilencerStudy>> = {
  curves: main,
  octave: banded("octave"),
  "third-octave": banded("third-octave"),
  "four-pole": (study, options) => {
    const result = solve(study, options);
    if (result.fourPole) return tabled(result, fourPoleColumns);
    throw badInput("Four-pole parameters belong to the plane wave. Make the study's incident sound a plane wave.");
  },
  "plane-wave": (study) => tabled(solvePlaneWaves(study), planeWaveColumns),
  "cut-ons": (study) => tabled(solvePlaneWaves(study), cutOnColumns),
  noise: radiated(noiseColumns),
  "overall-noise": radiated(overallNoiseColumns),
};

const LINER: Record<string, Maker<LinerStudy>> = {
  curves: main,
  conductivity: (study) => {
    const hole = solveHole(study, { frequency: frequenciesOf(study)[0] });
    const { layer, frequencies, curves, warnings } = hole;
    return { data: { layer, frequencies, curves, warnings }, columns: conductivityColumns(hole), warnings };
  },
  "time-domain": (study) => {
    const result = solveTimeDomain(study);
    return { ...tabled(result, coefficientColumns), data: JSON.parse(writeTimeDomainModel(result)) };
  },
  "time-domain-fit": (study) => tabled(solveTimeDomain(study), fitColumns),
  echo: (study) => tabled(solveTimeDomain(study), echoColumns),
};

const SECTION: Record<string, Maker<SectionStudy>> = {
  modes: main,
  attenuation: (study, options) => {
    const result = solve(study, options);
    const { curves } = result;
    if (curves) return tabled(result, () => attenuationColumns(curves));
    throw badInput('Attenuation against frequency needs "frequencies" in the study. Add them.');
  },
  "impedance-map": (study) => tabled(solveImpedanceMap(study), impedanceMapColumns),
};

const WEDGE: Record<string, Maker<WedgeStudy>> = {
  loci: main,
  field: (study, options) => tabled(solve(study, options), ({ field }) => wedgeFieldColumns(field)),
};

export const TABLES = [
  ...new Set([SILENCER, LINER, SECTION, WEDGE, FIELD, PULSE, RADIATION, EXTERIOR].flatMap(Object.keys)),
  "deviation",
];

/** The first table of the study's kind, unless another is named. */
export function tableOf(study: Study, name: string | undefined, options: SolveOptions): Table {
  if (name === "deviation") return deviationTable(study, options);
  const among = <S>(makers: Record<string, Maker<S>>, narrowed: S): Table => {
    const names = Object.keys(makers);
    if (name === undefined || names.includes(name)) return makers[name ?? names[0]](narrowed, options);
    throw badInput(`This study has no "${name}" table. ${suggestChoice(undefined, names)}`);
  };
  if (study.kind === "silencer") return among(SILENCER, study);
  if (study.kind === "field") return among(FIELD, study);
  if (study.kind === "pulse") return among(PULSE, study);
  if (study.kind === "radiation") return among(RADIATION, study);
  if (study.kind === "exterior") return among(EXTERIOR, study);
  if (study.kind === "liner") return among(LINER, study);
  return "wedge" in study ? among(WEDGE, study) : among(SECTION, study);
}

export function scatteringTable(study: Study, frequency: number): Table {
  return tabled(scatteringMatrix(study, frequency), scatteringColumns);
}
