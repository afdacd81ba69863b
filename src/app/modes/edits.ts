import type { SectionStudy } from "../../studies/modes/schema";
import { SIDES } from "../../studies/modes/fields";
import { needsRadialSolver } from "../../studies/modes/radial/extras";
import { wedgeStudySchema, type WedgeStudy } from "../../studies/modes/wedge/schema";
import type { Path } from "../../studies/problems";
import { tidy } from "../../studies/wording";
import { initialValue } from "../controls/schema-values";
import { valueAt, withValue } from "../store/paths";
import { type DuctStudy, isWedge } from "./study";
import { linedPlaces } from "./linings";

const SHAPE_FIELDS: Readonly<Record<string, Path[]>> = {
  annulus: [["hub"]],
  rectangle: [...SIDES.map((side) => ["wall", side]), ["flow", "across"]],
  polygon: [["wall", "edges"]],
};

/** Without the fields that only the shape of `before` has. If they held all the lining, the wall takes it over. */
function reshaped(before: SectionStudy, study: SectionStudy): SectionStudy {
  const lost = (SHAPE_FIELDS[before.section.shape] ?? []).filter((path) => valueAt(study, path) !== undefined);
  const bare = lost.reduce((rest, path) => withValue(rest, path, undefined), study);
  return linedPlaces(bare).length || (bare.wall?.shell ?? bare.wall?.foam)
    ? bare
    : { ...bare, wall: { ...bare.wall, ...firstLining(before) } };
}

function firstLining(study: DuctStudy): WedgeStudy["wall"] {
  const { impedance, liner, oscillator } = linedPlaces(study)[0]?.treatment ?? {};
  return impedance ? { impedance } : liner ? { liner } : oscillator && { oscillator };
}

/**
 * Sets a value. A flow gets the Mach number that it needs, and swirl, a shell or a foam its order. A new shape drops
 * the fields of the old.
 */
export function editDuct(study: DuctStudy, path: Path, value: unknown): DuctStudy {
  if (isWedge(study)) return withValue(study, path, value);
  const edited = withValue(path[0] === "flow" ? { ...study, flow: study.flow ?? { mach: 0 } } : study, path, value);
  const next = edited.section.shape === study.section.shape ? edited : reshaped(study, edited);
  return needsRadialSolver(next) && !needsRadialSolver(study) ? { ...next, order: next.order ?? 0 } : next;
}

/** A wedge for a uniform duct, or the reverse: `earlier` if given. Both have the same name, gas and frequency. */
export function otherVariant(study: DuctStudy, earlier?: DuctStudy): DuctStudy {
  const { version, kind, frequency } = study;
  const geometry = isWedge(study)
    ? { section: { shape: "circle", radius: tidy(study.wedge.outerRadius * study.wedge.halfAngle, 2) } as const }
    : { wedge: initialValue(wedgeStudySchema.shape.wedge) as WedgeStudy["wedge"] };
  const fresh = withValue<DuctStudy>({ version, kind, frequency, ...geometry }, ["wall"], firstLining(study));
  const shared = ["name", "description", "gas", "frequency", "measurements"] as const;
  return shared.reduce((other, key) => withValue(other, [key], study[key]), earlier ?? fresh);
}

/** From about a quarter of the frequency to twice it, in `count` steps. */
export function bandAround(frequency: number, count: number): SectionStudy["frequencies"] {
  const step = tidy((2 * frequency) / count, 1);
  const [from, to] = [frequency / 4, 2 * frequency].map((end) => tidy(Math.ceil(end / step) * step));
  return { from, to, step };
}
