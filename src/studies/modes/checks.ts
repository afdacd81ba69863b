import { checkBuildUp } from "../liner/checks";
import type { Path, Problem } from "../problems";
import { countFrequencies } from "../silencer/frequencies";
import { checkOutline } from "../silencer/section-checks";
import { listed, millimetres, tidy } from "../wording";
import { SIDES, type Treatment, type WallTreatment } from "./fields";
import { checkExtras } from "./radial/checks";
import type { SectionStudy } from "./schema";
import { obstacleToOrders, obstacleToSeparation } from "./separable";

type IsSound = (path: Path) => boolean;

/** Each frequency is an eigenproblem of its own. */
const MOST_FREQUENCIES = 1000;
const WIDEST_HUB = 0.999;

/** `path` is that of the object that holds the treatment's fields. */
export function checkTreatment(treatment: Treatment, path: Path): Problem[] {
  const given = (["impedance", "liner", "oscillator"] as const).filter((key) => treatment[key]);
  if (given.length > 1) {
    return [{ path: [...path, given[1]], message: `The wall has ${listed(given, "and")} at once. Keep one of them.` }];
  }
  return treatment.liner ? checkBuildUp(treatment.liner, false, [...path, "liner"]) : [];
}

/** Every place in the study that can hold a treatment, the outer wall first. */
export function treatmentsOf({
  wall,
  hub,
}: Pick<SectionStudy, "wall" | "hub">): { path: Path; treatment: Treatment }[] {
  const places: [Path, Treatment | undefined][] = [
    [["wall"], wall],
    ...SIDES.map((side): [Path, Treatment | undefined] => [["wall", side], wall?.[side]]),
    ...(wall?.edges ?? []).map((edge, i): [Path, Treatment] => [["wall", "edges", i], edge]),
    ...(wall?.arcs ?? []).map((arc, i): [Path, Treatment] => [["wall", "arcs", i], arc]),
    [["hub"], hub],
    ...(hub?.arcs ?? []).map((arc, i): [Path, Treatment] => [["hub", "arcs", i], arc]),
  ];
  return places.flatMap(([path, treatment]) => (treatment ? [{ path, treatment }] : []));
}

/** A shell or a foam excludes the other treatments. */
function checkYielding(study: SectionStudy): Problem[] {
  return (["wall", "hub"] as const).flatMap((name) => {
    const place: WallTreatment = study[name] ?? {};
    const given = (["impedance", "liner", "oscillator", "shell", "foam"] as const).filter((key) => place[key]);
    if (given.length < 2 || !(place.shell ?? place.foam)) return [];
    return [{ path: [name, given[1]], message: `The wall has ${listed(given, "and")} at once. Keep one of them.` }];
  });
}

function checkFrequencies(frequencies: SectionStudy["frequencies"] = []): Problem[] {
  if (!Array.isArray(frequencies) && frequencies.to < frequencies.from) {
    const { from, to } = frequencies;
    const message = `The range ends at ${to} Hz, below its start at ${from} Hz. Raise the end or lower the start.`;
    return [{ path: ["frequencies", "to"], message }];
  }
  const count = Array.isArray(frequencies) ? frequencies.length : countFrequencies(frequencies);
  if (count <= MOST_FREQUENCIES) return [];
  const message = `There are ${count} frequencies, but the most is ${MOST_FREQUENCIES}. Use fewer, or a longer step.`;
  return [{ path: Array.isArray(frequencies) ? ["frequencies"] : ["frequencies", "step"], message }];
}

function checkSection({ section }: SectionStudy): Problem[] {
  if (section.shape !== "annulus") return checkOutline(section, []);
  if (section.hubRadius <= WIDEST_HUB * section.radius) return [];
  const message =
    `The hub's radius is ${millimetres(section.hubRadius)}, which leaves no room inside a wall of radius ` +
    `${millimetres(section.radius)}. Narrow the hub or widen the duct.`;
  return [{ path: ["section", "hubRadius"], message }];
}

/** Fields that only some shapes have. */
function checkFitsShape({ section, wall, hub, flow }: SectionStudy): Problem[] {
  const only = (shape: string, path: Path, isGiven: unknown): Problem[] => {
    const message = `This applies to the shape "${shape}", but the section is "${section.shape}". Remove it.`;
    return isGiven && section.shape !== shape ? [{ path, message }] : [];
  };
  const corners = section.shape === "polygon" ? section.points.length : Infinity;
  return [
    ...only("annulus", ["hub"], hub),
    ...SIDES.flatMap((side) => only("rectangle", ["wall", side], wall?.[side])),
    ...only("rectangle", ["flow", "across"], flow?.across),
    ...only("polygon", ["wall", "edges"], wall?.edges?.length),
    ...(wall?.edges ?? []).flatMap(({ corner }, i) => {
      const message = `There is no corner ${corner}. Give a number from 1 to ${corners}.`;
      return corner > corners ? [{ path: ["wall", "edges", i, "corner"], message }] : [];
    }),
  ];
}

/** One arc may be laid over another, but copies that run into each other can only be a slip. */
function checkArcs(study: SectionStudy): Problem[] {
  return (["wall", "hub"] as const).flatMap((boundary) =>
    (study[boundary]?.arcs ?? []).flatMap(({ span, copies = 1 }, i) => {
      const spacing = (2 * Math.PI) / copies;
      if (span <= spacing * (1 + 1e-9)) return [];
      const message =
        `The ${copies} copies of this arc overlap, since each spans ${span} rad and they are ${tidy(spacing, 4)} rad ` +
        "apart. Narrow the span or use fewer copies.";
      return [{ path: [boundary, "arcs", i, "span"], message }];
    }),
  );
}

function checkMethod(study: SectionStudy): Problem[] {
  const obstacle = obstacleToSeparation(study);
  const method = study.solver?.method;
  const problems: Problem[] = [];
  if (obstacle && method === "spectral") {
    const message = `The spectral method needs a separable duct, but ${obstacle}. Choose the automatic method.`;
    problems.push({ path: ["solver", "method"], message });
  }
  const mixing = study.order === undefined ? undefined : obstacleToOrders(study);
  if (mixing) {
    const message = `The modes have no single order, because ${mixing}. Remove the order, and look near an eigenvalue.`;
    problems.push({ path: ["order"], message });
  }
  return problems;
}

/** What the schema cannot say about a duct of one section. */
export function checkModes(study: SectionStudy, isSound: IsSound): Problem[] {
  const areSound = (...keys: (keyof SectionStudy)[]): boolean =>
    keys.every((key) => study[key] === undefined || isSound([key]));
  const isWhole = isSound(["section"]) && areSound("wall", "hub", "flow");
  return [
    ...(areSound("frequencies") ? checkFrequencies(study.frequencies) : []),
    ...(isSound(["section"]) ? checkSection(study) : []),
    ...(areSound("wall", "hub") ? treatmentsOf(study).flatMap((at) => checkTreatment(at.treatment, at.path)) : []),
    ...(areSound("wall", "hub") ? [...checkArcs(study), ...checkYielding(study)] : []),
    ...(isWhole ? checkFitsShape(study) : []),
    ...(isWhole && areSound("order", "solver") ? checkMethod(study) : []),
    ...(isWhole && areSound("order", "solver", "gas") ? checkExtras(study) : []),
  ];
}
