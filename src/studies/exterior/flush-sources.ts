// No method can take a point source that lies in the surface, as in a wall or a corner. It is solved just off it.
import { frameAt } from "../../bem/shapes";
import type { Point3 } from "../../geometry/surface/surface";
import { dot, minus, plus, times } from "../../geometry/surface/vector";
import type { Warning } from "../problems";
import { frequenciesOf } from "../silencer/frequencies";
import { tidy } from "../wording";
import { factsOf } from "./body/facts";
import { fluidOf } from "./fluid";
import { footFinder } from "./galerkin/elementwise";
import { firstSurface } from "./galerkin/meshing";
import { meshedOf } from "./galerkin/solution";
import type { ExteriorStudy } from "./schema";

/** The clearance over the root of the body's area, which a graded mesh can just follow, and over the wavelength. */
const [OF_BODY, OF_WAVE] = [1e-3, 1e-2];
/** In elements: a point further from its foot is beside the element, not on it. */
const BESIDE = 0.02;

interface Lifted {
  study: ExteriorStudy;
  warnings: Warning[];
}

function lift(study: ExteriorStudy): Lifted {
  const { body, side, mirror, shell, filling, frequency, frequencies, sources = [] } = study;
  const warnings: Warning[] = [];
  // With fluid on both faces there is no telling which is meant.
  if (body.shape === "endless" || factsOf(body).isSheet || filling || shell?.inside === "fluid")
    return { study, warnings };
  const { area, box } = factsOf(body);
  const highest = frequenciesOf({ frequencies: frequencies ?? [frequency] }).reduce(
    (a, b) => Math.max(a, b),
    frequency,
  );
  const clearance = Math.min(OF_BODY * Math.sqrt(area), (OF_WAVE * fluidOf(study).soundSpeed) / highest);
  const isNear = (point: Point3): boolean =>
    point.every((x, i) => x > box.from[i] - clearance && x < box.to[i] + clearance);
  if (!sources.some((source) => source.type === "point" && isNear(source.position))) return { study, warnings };

  const bare: ExteriorStudy = { version: 1, kind: "exterior", frequency, body, side, mirror };
  const { surface, space } = meshedOf(bare, firstSurface(bare, 0));
  const footOf = footFinder(space);
  const offWall = (point: Point3): Point3 => {
    const foot = footOf(point);
    if (!foot || foot.gap > BESIDE) return point;
    const { normal } = frameAt(space, ...foot.place);
    const height = dot(minus(point, surface.place(...foot.place)), normal);
    return Math.abs(height) < clearance / 2 ? plus(point, times(normal, clearance - height)) : point;
  };
  const moved = sources.map((source, i) => {
    if (source.type !== "point") return source;
    // A corner has three walls.
    const position = offWall(offWall(offWall(source.position)));
    if (position === source.position) return source;
    const message = `The source lies on the surface, so it was solved ${tidy(1000 * clearance, 2)} mm into the fluid.`;
    warnings.push({ code: "source-on-surface", message, path: ["sources", i, "position"] });
    return { ...source, position: [...position] as [number, number, number] };
  });
  return { study: warnings.length > 0 ? { ...study, sources: moved } : study, warnings };
}

const known = new WeakMap<ExteriorStudy, Lifted>();

/** The study as it is solved, and a warning for each source that was moved. */
export function withSourcesLifted(study: ExteriorStudy): Lifted {
  const lifted = known.get(study) ?? lift(study);
  known.set(study, lifted).set(lifted.study, lifted);
  return lifted;
}
