import type { Path } from "../../studies/problems";
import type { RadiationStudy } from "../../studies/radiation/schema";
import { tidy } from "../../studies/wording";
import { bandAround } from "../modes/edits";
import { samePath, withValue } from "../store/paths";
import { changeStudy } from "./view-state";

const BAND_POINTS = 200;

/** Sets a value. The sliders that are always at hand bring the mode or the core that they belong to. */
export function editRadiation(study: RadiationStudy, path: Path, value: unknown): RadiationStudy {
  const [key] = path;
  if (key === "incident" && path.length > 1)
    return withValue({ ...study, incident: study.incident ?? { m: 0, n: 0 } }, path, value);
  if (key === "core" && !study.core && value !== undefined) {
    const radius = tidy(study.pipe.radius / 2, 3);
    const core = path.length > 1 ? { radius } : { radius, ...(value as object) };
    const fits = core.radius < study.pipe.radius && core.radius > study.pipe.radius / 10;
    const added = { ...study, core: fits ? core : { ...core, radius } };
    return path.length > 1 ? withValue(added, path, value) : added;
  }
  const edited = withValue(study, path, value);
  if (samePath(path, ["core"]) && !value && study.incident?.duct)
    return withValue(edited, ["incident", "duct"], undefined);
  // A flange would hide the wall that is being set.
  const setsWall = samePath(path, ["pipe", "wallThickness"]) && value !== undefined;
  return setsWall ? withValue(edited, ["pipe", "flange"], undefined) : edited;
}

export const pickFrequency = (frequency: number): void =>
  changeStudy((study) => ({ ...study, frequency }), "frequency number");

export const addBand = (): void =>
  changeStudy((study) => ({ ...study, frequencies: bandAround(study.frequency, BAND_POINTS) }));

/** A new observer stands well out in the far field. */
export const placeObserver = (degrees: number): void =>
  changeStudy((study) => {
    const distance = study.observer?.distance ?? Math.max(1, tidy(20 * study.pipe.radius, 1));
    return { ...study, observer: { distance, angle: Math.PI * (Math.round(Math.abs(degrees)) / 180) } };
  });
