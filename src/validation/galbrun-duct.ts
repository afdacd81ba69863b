// A straight duct that is lined for ever, so that the exact field is one of its modes.
import type { Location } from "../geometry/locate";
import type { Gas } from "../materials/gas";
import { absSquared, type Complex, conjugate, multiply, scale, subtract } from "../numerics/complex";
import { carried, type ModeFinder, radialProblem } from "../studies/field/galbrun/end-waves";
import { galbrunModel } from "../studies/field/galbrun/model";
import { GAS, type Setting } from "../studies/field/model";
import type { FieldFlow, FieldStudy } from "../studies/field/schema";
import { settingOf } from "../studies/field/setting";
import type { RadialMode } from "../studies/modes/radial/model";
import { radialModes } from "../studies/modes/radial/solver";
import { impedanceWall } from "../studies/modes/radial/walls";

export interface Annulus {
  frequency: number;
  order: number;
  radialOrder: number;
  flow?: FieldFlow;
  hub?: [number, number];
  wall?: [number, number];
  length: number;
}

export const ANNULUS_GAS = { density: 1.2, soundSpeed: 340 } satisfies Partial<Gas>;
export const [HUB_RADIUS, WALL_RADIUS] = [0.2, 1];

export function annulusSetting(annulus: Annulus, order: number, elementSize: number): Setting {
  const { frequency, flow, length, radialOrder } = annulus;
  const line = (r: number): [number, number][] => [0, length].map((x) => [x, r]);
  const study: FieldStudy = {
    version: 1,
    kind: "field",
    gas: ANNULUS_GAS,
    frequency,
    order: annulus.order,
    flow,
    geometry: { wall: line(WALL_RADIUS), hub: line(HUB_RADIUS) },
    walls: (["hub", "wall"] as const).flatMap((on) => (annulus[on] ? [{ on, impedance: annulus[on] }] : [])),
    sources: [{ type: "mode", radialOrder }],
  };
  return settingOf(study, { order, elementSize, rings: 0, hasLeadIns: false });
}

/** The modes with the annulus's liners, whose impedances are over the ρc of the study's gas. */
function linedModes({ hub, wall }: Annulus): ModeFinder {
  const gas = { ...ANNULUS_GAS, speed: 0, rotation: 0 };
  return (problem) => {
    const [inner, outer] = [hub, wall].map(
      (impedance) => impedance && impedanceWall(impedance, problem.frequency, gas),
    );
    return radialModes({ ...problem, walls: { inner, outer } });
  };
}

export function annulusMode(annulus: Annulus): RadialMode {
  const setting = annulusSetting(annulus, 1, 0.4);
  const problem = radialProblem(setting, setting.ends[0], annulus.frequency, annulus.radialOrder + 1);
  const mode = linedModes(annulus)(problem).forward.find(({ radialOrder }) => radialOrder === annulus.radialOrder);
  if (!mode) throw new RangeError("The annulus's mode was lost.");
  return mode;
}

const REFERENCE_POINTS = [
  [1 / 6, 1 / 6],
  [2 / 3, 1 / 6],
  [1 / 6, 2 / 3],
  [0.45, 0.45],
  [0.05, 0.4],
] as const;

/** Places in every cell of gas, each with its share of the volume. */
export function placesIn({ mesh, measure }: Setting): { places: Location[]; weights: number[] } {
  const cells = [...mesh.cells.keys()].filter((cell) => mesh.regions[cell] === GAS);
  const places = cells.flatMap((cell) => REFERENCE_POINTS.map((reference) => ({ cell, reference })));
  const weights = places.map(({ cell, reference }) => {
    const [a, b, c] = mesh.cells[cell].map((vertex) => mesh.vertices[vertex]);
    const area = ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
    return (area * measure(mesh.place(cell, reference[0], reference[1])[1])) / REFERENCE_POINTS.length;
  });
  return { places, weights };
}

/** The factor that gives a mode a mean square of 1 Pa² and a positive pressure at the wall. */
export function unitFactor(mode: RadialMode): Complex {
  const steps = 1000;
  let [area, square] = [0, 0];
  for (let step = 0.5; step < steps; step++) {
    const r = HUB_RADIUS + ((WALL_RADIUS - HUB_RADIUS) * step) / steps;
    area += r;
    square += r * absSquared(mode.at(r).pressure);
  }
  const { pressure } = mode.at(WALL_RADIUS);
  return scale(conjugate(pressure), Math.sqrt(area / square / absSquared(pressure)));
}

/** The relative L² error of the finite-element pressure against the mode, which has the given wavenumber if there is one. */
export function fieldError(annulus: Annulus, order: number, elementSize: number, wavenumber?: Complex): number {
  const setting = annulusSetting(annulus, order, elementSize);
  const found = annulusMode(annulus);
  const mode = { ...found, wavenumber: wavenumber ?? found.wavenumber };
  const factor = unitFactor(mode);
  const { places, weights } = placesIn(setting);
  const { pressure } = galbrunModel(setting, linedModes(annulus)).solve(annulus.frequency, setting).sample(places);
  let [miss, whole] = [0, 0];
  places.forEach(({ cell, reference }, i) => {
    const [x, r] = setting.mesh.place(cell, ...reference);
    const exact = carried(multiply(factor, mode.at(r).pressure), mode, x);
    miss += weights[i] * absSquared(subtract([pressure[2 * i], pressure[2 * i + 1]], exact));
    whole += weights[i] * absSquared(exact);
  });
  return Math.sqrt(miss / whole);
}
