import type { Complex } from "../../numerics/complex";
import { treatmentsOf } from "../../studies/modes/checks";
import type { Treatment, WallTreatment } from "../../studies/modes/fields";
import type { Placed } from "../../studies/modes/pieces";
import { isLined } from "../../studies/modes/separable";
import type { Path } from "../../studies/problems";
import { valueAt, withValue } from "../store/paths";
import type { DuctStudy } from "./study";

export const linedPlaces = (study: DuctStudy): Placed[] =>
  treatmentsOf(study).filter(({ treatment }) => isLined(treatment));

export function areAlike(a: Treatment, b: Treatment): boolean {
  const [first, second] = [a, b].map((it) => JSON.stringify([it.impedance, it.liner, it.oscillator]));
  return first === second;
}

/** Such as "Wall", "Top" or "Hub arc 2". */
export function placeName([boundary, part, index]: Path): string {
  const own = typeof index === "number" ? `${String(part).slice(0, -1)} ${index + 1}` : (part ?? boundary);
  const name = boundary === "hub" && part ? `hub ${own}` : String(own);
  return name[0].toUpperCase() + name.slice(1);
}

/** The place's own geometry, and the places within it, with another treatment. */
export function retreated(place: WallTreatment | undefined, treatment: WallTreatment): WallTreatment {
  const { impedance, liner, oscillator, shell, foam, ...rest } = place ?? {};
  return { ...rest, ...treatment };
}

/** Gives the places one impedance: all the lined ones if none is named, and the wall if none is lined. */
export function withImpedance<Held extends DuctStudy>(study: Held, [re, im]: Complex, places?: readonly Path[]): Held {
  const paths = places ?? linedPlaces(study).map(({ path }) => path);
  const set = (before: Held, path: Path): Held =>
    withValue(before, path, retreated(valueAt(before, path) as Treatment | undefined, { impedance: [re, im] }));
  return (paths.length ? paths : [["wall"]]).reduce(set, study);
}
