import type { FieldStudy } from "../field/schema";
import { InputError } from "../problems";
import { ductOf, matchedBranch } from "./duct";
import type { PulseStudy } from "./schema";

/** The same duct in the frequency domain. A build-up stays itself, so a comparison shows its model's error too. */
export function fieldStudyOf(study: PulseStudy): FieldStudy {
  const { name, gas, flow, walls = [], source, probes } = study;
  if (source?.type === "point") {
    const message = "A point pulse has no transmission loss to compare. Use a plane pulse.";
    throw new InputError([{ path: ["source", "type"], message }]);
  }
  const duct = ductOf(study);
  const { length, height, profile, frequencies } = duct;
  // A liner may reach an end of the pulse's duct, which goes on beyond it.
  const ends = [
    Math.min(0, ...walls.map(({ from }) => from - height)),
    Math.max(length, ...walls.map(({ to }) => to + height)),
  ];
  const level = (y: number): [number, number][] => ends.map((x) => [x, y]);
  const shear = profile && { profile, ...(flow?.measure && { measure: flow.measure }) };
  return {
    version: 1,
    kind: "field",
    ...(name !== undefined && { name }),
    ...(gas && { gas }),
    frequency: frequencies[Math.floor(frequencies.length / 2)],
    frequencies: study.frequencies,
    geometry: { symmetry: "plane", wall: level(height), hub: level(0) },
    ...(flow?.mach ? { flow: { mach: flow.mach, ...shear } } : {}),
    walls: walls.map(({ on, from, to, impedance, matchedAt, oscillator, branches, liner }) => ({
      on: on === "bottom" ? "hub" : "wall",
      from,
      to,
      ...(impedance && { branches: [matchedBranch(impedance, duct, matchedAt)] }),
      ...(oscillator && { oscillator }),
      ...(branches && { branches }),
      ...(liner && { liner }),
    })),
    sources: [{ type: "mode", end: source?.end ?? "inlet" }],
    ...(probes && { microphones: probes }),
  };
}
