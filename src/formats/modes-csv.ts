import type { AttenuationCurves, DuctMode, ImpedanceMap, ModesResult } from "../studies/modes/result";
import type { Column } from "./csv";

const orBlank = (values: readonly (number | null)[]): (number | string)[] => values.map((value) => value ?? "");

/** A row for each mode. */
export function modeColumns({ frequency, modes }: ModesResult): Column[] {
  const column = (name: string, read: (mode: DuctMode) => number | string): Column => ({
    name,
    values: modes.map(read),
  });
  /** Only studies with swirl or a shell have these. */
  const ifAny = (name: string, read: (mode: DuctMode) => number | undefined): Column[] =>
    modes.some((mode) => read(mode) !== undefined) ? [column(name, (mode) => read(mode) ?? "")] : [];
  return [
    column("frequency_hz", () => frequency),
    column("mode", ({ id }) => id),
    column("direction", ({ direction }) => direction),
    column("attenuation_db_per_m", ({ attenuation }) => attenuation),
    column("kx_re_per_m", ({ wavenumber }) => wavenumber[0]),
    column("kx_im_per_m", ({ wavenumber }) => wavenumber[1]),
    column("eigenvalue_re", ({ eigenvalue }) => eigenvalue[0]),
    column("eigenvalue_im", ({ eigenvalue }) => eigenvalue[1]),
    column("kind", ({ kind }) => kind),
    column("unstable", ({ unstable }) => Number(unstable)),
    column("order", ({ order }) => order ?? ""),
    column("symmetry", ({ symmetry }) => symmetry),
    column("error", ({ errorEstimate }) => errorEstimate),
    ...ifAny("radial_order", ({ radialOrder }) => radialOrder),
    ...ifAny("cut_off_hz", ({ cutOffFrequency }) => cutOffFrequency),
    ...(["wall", "hub"] as const).flatMap((place) =>
      ["re", "im"].flatMap((part, i) =>
        ifAny(`${place}_displacement_${part}_m_per_pa`, ({ shellDisplacement }) => shellDisplacement?.[place]?.[i]),
      ),
    ),
  ];
}

/** A row for each frequency. */
export function attenuationColumns({ frequencies, forward, backward, modes }: AttenuationCurves): Column[] {
  return [
    { name: "frequency_hz", values: frequencies },
    { name: "forward_db_per_m", values: orBlank(forward) },
    { name: "backward_db_per_m", values: orBlank(backward) },
    ...modes.map(({ id, attenuation }) => ({ name: `mode_${id}_db_per_m`, values: orBlank(attenuation) })),
  ];
}

/** A row for each impedance. */
export function impedanceMapColumns({ resistances, reactances, attenuation }: ImpedanceMap): Column[] {
  return [
    { name: "resistance", values: reactances.flatMap(() => resistances) },
    { name: "reactance", values: reactances.flatMap((reactance) => resistances.map(() => reactance)) },
    { name: "attenuation_db_per_m", values: orBlank(attenuation.flat()) },
  ];
}
