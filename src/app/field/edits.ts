import { infoOf } from "../../studies/explain";
import { geometry as geometrySchema, type WallStretch } from "../../studies/field/fields";
import { fieldSchema, type FieldStudy } from "../../studies/field/schema";
import type { Path } from "../../studies/problems";
import { tidy } from "../../studies/wording";
import type { Schema } from "../controls/schema-values";
import { samePath, valueAt, withValue } from "../store/paths";
import { boxOf, heightAt, sideOf } from "./duct/outline";

const [duct] = geometrySchema.options;

const isInitial = (schema: Schema, value: unknown): boolean =>
  JSON.stringify(value) === JSON.stringify(infoOf(schema).initial);

/** A place in the gas, a given share of the way along. */
export function placeWithin({ geometry }: FieldStudy, share: number): [number, number] {
  const { low, high } = boxOf(geometry);
  const x = tidy(low[0] + share * (high[0] - low[0]), 3);
  if ("box" in geometry) return [x, tidy(0.2 * low[1] + 0.8 * high[1], 3)];
  const [wall, hub] = [heightAt(sideOf(geometry, "wall"), x), heightAt(sideOf(geometry, "hub"), x)];
  return [x, tidy((wall + hub) / 2, 3)];
}

/** A liner on the middle half of the longest bare run of the wall. */
function newStretch({ geometry, walls = [] }: FieldStudy): WallStretch {
  const impedance: [number, number] = [2, -1];
  if ("box" in geometry) return { impedance };
  const { low, high } = boxOf(geometry);
  const taken = walls.filter(({ on }) => on !== "hub").map(({ from = low[0], to = high[0] }) => [from, to]);
  const stops = [low[0], ...taken.sort((a, b) => a[0] - b[0]).flat(), high[0]];
  const gaps = stops.flatMap((from, i) => (i % 2 ? [] : [{ from, length: stops[i + 1] - from }]));
  const { from, length } = gaps.reduce((a, b) => (b.length > a.length ? b : a));
  return { from: tidy(from + length / 4, 4), to: tidy(from + (3 * length) / 4, 4), impedance };
}

/** What the form adds is made for a duct a metre long, and has to be fitted to this one. */
function fitted(study: FieldStudy, path: Path, value: unknown): unknown {
  const { geometry, walls = [], sources = [], microphones = [] } = study;
  const before = valueAt(study, path);
  if (samePath(path, ["walls"]) && Array.isArray(value) && value.length > walls.length) {
    return [...walls, newStretch(study)];
  }
  if (samePath(path, ["microphones"]) && Array.isArray(value)) {
    if (!before && isInitial(fieldSchema.shape.microphones, value)) return [placeWithin(study, 0.85)];
    // The table adds a point by going on from the others, and one alone gives no direction.
    if (value.length === 2 && microphones.length === 1) return [microphones[0], placeWithin(study, 0.5)];
    return value.length ? value : undefined;
  }
  if (samePath(path, ["sources"]) && Array.isArray(value) && value.length > sources.length && "box" in geometry) {
    return [...sources, { type: "point", position: placeWithin(study, 0.15) }];
  }
  if (path[0] === "sources" && path.length === 2 && valueAt(value, ["type"]) === "point") {
    return sources[Number(path[1])].type === "point" ? value : withValue(value, ["position"], placeWithin(study, 0.15));
  }
  const isNewHub = !before && isInitial(duct.shape.hub, value);
  if (samePath(path, ["geometry", "hub"]) && isNewHub && "wall" in geometry) {
    const radius = tidy(0.4 * Math.min(...geometry.wall.map(([, r]) => r)), 2);
    const { low, high } = boxOf(geometry);
    return [low, high].map(([x]) => [x, radius]);
  }
  return value;
}

/** Sets a value. A flow gets the Mach number that it needs, and whatever is added starts inside the duct. */
export function editField(study: FieldStudy, path: Path, value: unknown): FieldStudy {
  const ready = path[0] === "flow" ? { ...study, flow: study.flow ?? { mach: 0 } } : study;
  const edited = withValue(ready, path, fitted(study, path, value));
  // A plane has no azimuthal order, and its control is gone.
  if (samePath(path, ["geometry", "symmetry"]) && value === "plane") return withValue(edited, ["order"], undefined);
  if (path[0] !== "equations" || !study.compare) return edited;
  const others = study.compare.filter((other) => other !== value);
  return withValue(edited, ["compare"], others.length ? others : undefined);
}
