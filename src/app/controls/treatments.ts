/** The fields of a wall that exclude one another. */
export const TREATMENT_TITLES = {
  impedance: "Impedance",
  liner: "Liner build-up",
  oscillator: "Mass, spring and damper",
  branches: "Parallel branches",
  shell: "Elastic shell",
  foam: "Foam",
} as const;

export type TreatmentName = keyof typeof TREATMENT_TITLES;

/** Those that a wall, or its schema, has. */
export const treatmentsOf = <Given extends object>(wall: Given): (keyof Given & TreatmentName)[] =>
  (Object.keys(TREATMENT_TITLES) as (keyof Given & TreatmentName)[]).filter((name) => wall[name]);
