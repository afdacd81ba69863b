import { abs, type Complex } from "../numerics/complex";
import type { PulseResult } from "../studies/pulse/result";
import type { Column } from "./csv";

const parts = (name: string, values: readonly Complex[]): Column[] =>
  ["re", "im"].map((part, i) => ({ name: `${name}_${part}`, values: values.map((value) => value[i]) }));

/** Only the header, if the run gave no spectrum. */
export function pulseColumns({ frequencies, spectrum }: PulseResult): Column[] {
  return [
    { name: "frequency_hz", values: spectrum ? frequencies : [] },
    { name: "tl_db", values: spectrum?.transmissionLoss ?? [] },
    { name: "error_db", values: spectrum?.errorEstimate ?? [] },
    { name: "reflected_fraction", values: spectrum?.reflected ?? [] },
    { name: "absorbed_fraction", values: spectrum?.absorbed ?? [] },
    ...parts("reflection", spectrum?.reflection ?? []),
    ...parts("transmission", spectrum?.transmission ?? []),
  ];
}

/** Probes count from 1. */
export function signalColumns({ signals: { times, energy, probes } }: Pick<PulseResult, "signals">): Column[] {
  return [
    { name: "time_s", values: times },
    { name: "energy", values: energy },
    ...probes.map((values, k) => ({ name: `probe_${k + 1}_pa`, values })),
  ];
}

/** A row for each frequency and point of the wall opposite the liner, relative to the incident wave. */
export function wallPressureColumns({ frequencies, spectrum }: PulseResult): Column[] {
  const { x = [], pressure = [] } = spectrum?.wall ?? {};
  const values = pressure.flat();
  return [
    { name: "frequency_hz", values: pressure.flatMap((_, k) => x.map(() => frequencies[k])) },
    { name: "x_m", values: pressure.flatMap(() => x) },
    { name: "level_db", values: values.map((value) => 20 * Math.log10(abs(value))) },
    { name: "phase_rad", values: values.map(([re, im]) => Math.atan2(im, re)) },
  ];
}
