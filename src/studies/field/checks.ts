import { checkTreatment } from "../modes/checks";
import type { Path, Problem } from "../problems";
import { checkFrequencies } from "../silencer/frequencies";
import { listed, millimetres } from "../wording";
import type { WallStretch } from "./fields";
import { checkGeometry, fault, isInGas } from "./geometry-checks";
import { endSection, outlineOf, sectionsOf } from "./mesh/outline";
import { equationsOf, type FieldStudy, hasSwirl } from "./schema";
import { reachOf, sideOf } from "./sides";

const TREATMENTS = ["impedance", "liner", "oscillator", "branches", "shell", "foam"] as const;

const when = (isWrong: unknown, path: Path, message: string): Problem[] => (isWrong ? fault(path, message) : []);

function checkFlow({ flow, geometry }: FieldStudy): Problem[] {
  if (!flow) return [];
  const { profile, swirl, coreTemperature } = flow;
  const hot = ["flow", "coreTemperature"];
  if ("box" in geometry) {
    return (["profile", "swirl", "coreTemperature"] as const).flatMap((key) =>
      when(flow[key], ["flow", key], "The flow in the open is a potential one. Remove this, or use a duct."),
    );
  }
  const outline = outlineOf(geometry);
  const hubs = sectionsOf(outline).map(({ inner }) => inner);
  const meetsAxis = hasSwirl(flow) && endSection(outline, 0)[0] > 0 && hubs.includes(0);
  return [
    ...when(
      coreTemperature && !profile,
      hot,
      "The temperature follows the profile, but there is none. Add one, or heat the whole gas.",
    ),
    ...when(coreTemperature && hasSwirl(flow), hot, "A hot core cannot swirl. Remove one of the two."),
    ...when(
      outline.hasSteps && (profile || hasSwirl(flow)),
      ["flow", profile ? "profile" : "swirl"],
      "A sheared or swirling flow follows the walls, which it cannot do over a step. Slope the step, or remove this.",
    ),
    ...(outline.isAxisymmetric
      ? when(
          (swirl?.vortex && hubs.includes(0)) || meetsAxis,
          ["flow", "swirl"],
          "This swirl would be endlessly fast on the axis. Give the duct a hub along its whole length, or remove it.",
        )
      : when(swirl, ["flow", "swirl"], "A plane duct has no swirl. Remove it, or make the duct axisymmetric.")),
  ];
}

function checkStructure(study: FieldStudy, given: WallStretch, path: Path, [from, to]: readonly number[]): Problem[] {
  const { geometry } = study;
  const key = given.foam ? "foam" : "shell";
  if (!given[key]) return [];
  if ([equationsOf(study), ...(study.compare ?? [])].some((equations) => equations !== "galbrun")) {
    return fault(
      [...path, key],
      `A ${key} needs Galbrun's equations, with no scalar operator to compare. Choose them, or use an impedance.`,
    );
  }
  if (given.velocity) return fault([...path, "velocity"], `A ${key} moves by itself. Remove the vibration.`);
  if (!given.foam) return [];
  if ("box" in geometry) return fault([...path, key], "A foam lines a duct, not a body. Use a liner.");
  const outline = outlineOf(geometry);
  const side = given.on === "hub" ? "inner" : "outer";
  const height = (given.on === "hub" ? outline.hub : outline.wall).at((from + to) / 2);
  const hair = 1e-8 * (outline.end - outline.start);
  const isLevel =
    sectionsOf(outline).every(
      (section) => section.x < from || section.x > to - hair || Math.abs(section[side] - height) <= hair,
    ) &&
    [from, to - hair].every((x) => Math.abs((given.on === "hub" ? outline.hub : outline.wall).at(x) - height) <= hair);
  const isTooDeep = side === "inner" && outline.isAxisymmetric && given.foam.thickness >= height;
  return [
    ...when(
      !isLevel,
      [...path, key],
      "A foam needs a wall that is parallel to the axis. Move the stretch, or use a liner.",
    ),
    ...when(
      isTooDeep,
      [...path, key, "thickness"],
      `The hub's radius is only ${millimetres(height)}. Make the foam thinner.`,
    ),
  ];
}

function checkWalls(study: FieldStudy): Problem[] {
  const taken: { on: string; from: number; to: number; index: number }[] = [];
  return (study.walls ?? []).flatMap((given, index) => {
    const [path, on] = [["walls", index], sideOf(study, given)];
    const reach = reachOf(study, on);
    if (!reach)
      return fault([...path, "on"], `This geometry has no ${on}. Add one, or put the stretch on another wall.`);
    const { from = reach[0], to = reach[1] } = given;
    if (from < reach[0] || to > reach[1]) {
      const message = `The ${on} runs from x = ${millimetres(reach[0])} to ${millimetres(reach[1])}. Keep the stretch within that.`;
      return fault([...path, from < reach[0] ? "from" : "to"], message);
    }
    if (to - from < 1e-5 * (reach[1] - reach[0]))
      return fault([...path, "to"], "The stretch has no length. End it beyond its start.");
    const other = taken.find((earlier) => earlier.on === on && earlier.from < to && from < earlier.to);
    taken.push({ on, from, to, index });
    if (other) return fault(path, `This overlaps walls[${other.index}]. Shorten one of the two.`);
    const keys = TREATMENTS.filter((key) => given[key]);
    if (keys.length > 1)
      return fault([...path, keys[1]], `The wall has ${listed(keys, "and")} at once. Keep one of them.`);
    const shape = given.velocity?.shape ?? [];
    const falls = shape.findIndex(([x], i) => i > 0 && x < shape[i - 1][0]);
    return [
      ...checkTreatment(given, path),
      ...when(falls > 0, [...path, "velocity", "shape", falls], "List the rows by rising x."),
      ...checkStructure(study, given, path, [from, to]),
    ];
  });
}

function checkSources(study: FieldStudy): Problem[] {
  const { geometry, sources, walls, order = 0 } = study;
  const isOpen = "box" in geometry;
  const strengths = [
    ...(sources ?? []).map((source) => (source.type === "mode" ? source.amplitude : source.strength) ?? [1]),
    ...(walls ?? []).map(({ velocity }) => velocity?.amplitude ?? []),
  ];
  const isGiven = sources !== undefined || isOpen || walls?.some(({ velocity }) => velocity);
  const isSilent = isGiven && strengths.flat().every((part) => Math.abs(part) < 1e-30);
  return [
    ...when(isSilent, ["sources"], "Nothing makes a sound. Add a source, or give one a strength."),
    ...(sources ?? []).flatMap((source, i) => {
      if (source.type === "mode")
        return when(isOpen, ["sources", i], "Modes enter by the ends of a duct. Use a point source.");
      const path = ["sources", i, "position"];
      if (!isInGas(geometry, source.position)) return fault(path, "The source is outside the gas. Move it in.");
      const isOnAxis = geometry.symmetry !== "plane" && source.position[1] === 0;
      return when(
        isOnAxis && order !== 0,
        path,
        `A source on the axis makes no sound of order ${order}. Move it off, or use order 0.`,
      );
    }),
  ];
}

function checkMicrophones({ geometry, microphones = [], sources = [] }: FieldStudy): Problem[] {
  return microphones.flatMap(([x, y], i) => {
    const isOnSource = sources.some(
      (source) => source.type === "point" && source.position[0] === x && source.position[1] === y,
    );
    return [
      ...when(!isInGas(geometry, [x, y]), ["microphones", i], "The microphone is outside the gas. Move it in."),
      ...when(
        isOnSource,
        ["microphones", i],
        "The pressure at a point source is infinite. Move the microphone off it.",
      ),
    ];
  });
}

export function checkField(study: FieldStudy, isSound: (path: Path) => boolean): Problem[] {
  const areSound = (...keys: (keyof FieldStudy)[]): boolean =>
    keys.every((key) => study[key] === undefined || isSound([key]));
  const band = study.frequencies && isSound(["frequencies"]) ? checkFrequencies(study.frequencies) : [];
  if (!isSound(["geometry"])) return band;
  const { geometry, compare = [] } = study;
  const shape = checkGeometry(geometry);
  if (shape.length) return [...band, ...shape];
  const repeated = areSound("equations", "compare") && new Set([equationsOf(study), ...compare]).size <= compare.length;
  return [
    ...band,
    ...when(
      geometry.symmetry === "plane" && study.order,
      ["order"],
      "A plane field has no azimuthal order. Remove it.",
    ),
    ...when("box" in geometry && study.ends, ["ends"], "The open air has no ends. Remove this."),
    ...when(repeated, ["compare"], "The same equations are named twice. Compare with others."),
    ...(areSound("flow") ? checkFlow(study) : []),
    ...(areSound("walls", "equations", "compare") ? checkWalls(study) : []),
    ...(areSound("sources", "walls", "order") ? checkSources(study) : []),
    ...(areSound("sources", "microphones") ? checkMicrophones(study) : []),
  ];
}
