import type {
  BandLevels,
  NoiseLevels,
  NoiseResult,
  PlaneWaveResult,
  PortWave,
  ScatteringMatrix,
  SilencerResult,
} from "../studies/silencer/result";
import type { Result } from "../studies/solve";
import { type Column, toCsv } from "./csv";
import { exteriorColumns } from "./exterior-csv";
import { fieldCurveColumns } from "./field-csv";
import { linerColumns } from "./liner-csv";
import { modeColumns } from "./modes-csv";
import { pulseColumns } from "./pulse-csv";
import { radiationColumns } from "./radiation-csv";
import { wedgeColumns } from "./wedge-csv";

function installedColumns({ insertionLoss, noiseReduction }: SilencerResult | BandLevels): Column[] {
  if (!insertionLoss || !noiseReduction) return [];
  return [
    { name: "il_db", values: insertionLoss },
    { name: "nr_db", values: noiseReduction },
  ];
}

/** Values are not rounded, so the CSV holds exactly what the result does. */
export function resultColumns(result: SilencerResult): Column[] {
  return [
    { name: "frequency_hz", values: result.frequencies },
    { name: "tl_db", values: result.transmissionLoss },
    { name: "error_db", values: result.errorEstimate },
    { name: "reflected_fraction", values: result.reflected },
    { name: "absorbed_fraction", values: result.absorbed },
    ...installedColumns(result),
    ...Object.entries(result.frames ?? {}).map(([frame, values]) => ({ name: `${frame}_frame_tl_db`, values })),
  ];
}

export function mainColumns(result: Result): Column[] {
  if (result.kind === "silencer") return resultColumns(result);
  if (result.kind === "radiation") return radiationColumns(result);
  if (result.kind === "exterior") return exteriorColumns(result);
  if (result.kind === "pulse") return pulseColumns(result);
  if (result.kind === "field") return fieldCurveColumns(result);
  if (result.kind === "liner") return linerColumns(result);
  return "variant" in result ? wedgeColumns(result) : modeColumns(result);
}

/** The result's main table as CSV. */
export function resultToCsv(result: Result): string {
  return toCsv(mainColumns(result));
}

export function bandColumns(bands: BandLevels): Column[] {
  return [
    { name: "frequency_hz", values: bands.centres },
    { name: "tl_db", values: bands.transmissionLoss },
    { name: "lower_hz", values: bands.lower },
    { name: "upper_hz", values: bands.upper },
    { name: "samples", values: bands.samples },
    ...installedColumns(bands),
  ];
}

const NOISE_COLUMNS: Readonly<Record<keyof NoiseLevels, string>> = {
  power: "power_db",
  weightedPower: "power_dba",
  level: "level_db",
  weightedLevel: "level_dba",
};

function levelColumns(noise: NoiseResult, read: (spectrum: NoiseLevels["power"]) => number[]): Column[] {
  return (["silenced", "unsilenced"] as const).flatMap((state) =>
    Object.entries(NOISE_COLUMNS).flatMap(([key, name]) => {
      const spectrum = noise[state][key as keyof NoiseLevels];
      return spectrum ? { name: state === "silenced" ? name : `unsilenced_${name}`, values: read(spectrum) } : [];
    }),
  );
}

/** A row for each tone or band of the source. */
export function noiseColumns(noise: NoiseResult): Column[] {
  return [
    { name: "frequency_hz", values: noise.frequencies },
    { name: "lower_hz", values: noise.lower },
    { name: "upper_hz", values: noise.upper },
    { name: "source_power_db", values: noise.sourcePower },
    { name: "il_db", values: noise.insertionLoss },
    ...levelColumns(noise, ({ levels }) => levels),
  ];
}

/** One row, for the whole spectrum. */
export function overallNoiseColumns(noise: NoiseResult): Column[] {
  return [
    { name: "il_db", values: [noise.unsilenced.power.overall - noise.silenced.power.overall] },
    ...levelColumns(noise, ({ overall }) => [overall]),
  ];
}

export function fourPoleColumns({ frequencies, transmissionLoss, fourPole }: SilencerResult): Column[] {
  const poles = (["a", "b", "c", "d"] as const).flatMap((pole) =>
    ["re", "im"].map((part, i) => ({
      name: `${pole}_${part}`,
      values: fourPole?.[pole].map((value) => value[i]) ?? [],
    })),
  );
  return [{ name: "frequency_hz", values: frequencies }, { name: "tl_db", values: transmissionLoss }, ...poles];
}

export function planeWaveColumns({ frequencies, transmissionLoss }: PlaneWaveResult): Column[] {
  return [
    { name: "frequency_hz", values: frequencies },
    { name: "plane_wave_tl_db", values: transmissionLoss },
  ];
}

/** Components count from 1. */
export function cutOnColumns({ cutOns }: PlaneWaveResult): Column[] {
  return [
    { name: "frequency_hz", values: cutOns.map(({ frequency }) => frequency) },
    { name: "component", values: cutOns.map(({ component }) => component + 1) },
    { name: "place", values: cutOns.map(({ place }) => place) },
  ];
}

/** A row for each entry. */
export function scatteringColumns({ frequency, waves, matrix }: ScatteringMatrix): Column[] {
  const entries = waves.flatMap((from, j) => waves.map((to, i) => ({ from, to, value: matrix[i][j] })));
  const labels = (side: "from" | "to"): Column[] => {
    const column = (name: string, read: (wave: PortWave) => string | number): Column => ({
      name: `${side}_${name}`,
      values: entries.map((entry) => read(entry[side])),
    });
    return [
      column("end", ({ end }) => end),
      column("m", ({ m }) => m),
      column("n", ({ n }) => n),
      column("sine", ({ sine }) => Number(sine)),
    ];
  };
  return [
    { name: "frequency_hz", values: entries.map(() => frequency) },
    ...labels("from"),
    ...labels("to"),
    { name: "re", values: entries.map(({ value }) => value[0]) },
    { name: "im", values: entries.map(({ value }) => value[1]) },
    { name: "power_fraction", values: entries.map(({ value: [re, im] }) => re * re + im * im) },
  ];
}
