import { checkLinedEnds } from "../liner/checks";
import type { Path, Problem } from "../problems";
import { quote } from "../wording";
import { checkBranch } from "./branch/checks";
import { checkChamber, checkPipeInSection } from "./chamber/checks";
import { checkChannel } from "./channel/checks";
import { describeDuct, type Duct, sameDuct } from "./duct";
import { type End, endsOf } from "./ends";
import { checkExpansion } from "./expansion/checks";
import { checkFoamPipe } from "./foam/checks";
import { checkFrequencies } from "./frequencies";
import { checkOutlet } from "./outlet/checks";
import { checkHub } from "./plain/checks";
import { checkLined } from "./lined/checks";
import { checkProfile, enclosesNothing } from "./profile/checks";
import type { Component, SilencerStudy } from "./schema";
import { airwaysMeet, checkSplitter } from "./splitter/checks";

type IsSound = (path: Path) => boolean;

/** Paths are within the component, which the schema has accepted. */
function checkComponent(component: Component): Problem[] {
  switch (component.type) {
    case "pipe":
      return checkHub(component);
    case "duct":
      return [];
    case "chamber":
      return checkChamber(component);
    case "expansion":
      return checkExpansion(component);
    case "profile":
      return checkProfile(component);
    case "channel":
      return checkChannel(component);
    case "lined":
      return checkLined(component);
    case "foam":
      return checkFoamPipe(component);
    case "splitter":
      return checkSplitter(component);
    case "helmholtz":
    case "quarter-wave":
      return checkBranch(component);
  }
}

/** A slip in a chamber's materials should not hide one in its geometry. */
function checkSoundFields(component: Component, isSound: (key: string) => boolean): Problem[] {
  if (!["type", "section", "pipe"].every(isSound) || component.type !== "chamber") return [];
  return checkPipeInSection(component);
}

function labelOfComponent({ name, type }: Component, index: number): string {
  return `component ${index + 1} (${name ? quote(name) : type})`;
}

function cureOf(a: Duct, b: Duct): string {
  if (a.shape !== b.shape) return "A chain is round or rectangular throughout, so replace one of them.";
  return `Give them the same size, or put a ${a.shape === "round" ? "profile" : "plane duct"} between them.`;
}

/** Neighbours whose ducts fit, but whose insides do not. */
function checkAbutment({ components, flow }: SilencerStudy, index: number): Problem[] {
  const [first, second] = [components[index - 1], components[index]];
  const [before, after] = [labelOfComponent(first, index - 1), labelOfComponent(second, index)];
  if (first.type === "splitter" && second.type === "splitter" && flow?.mach && !airwaysMeet(first, second)) {
    const message =
      `No airway of ${after} meets one of ${before}, so the flow cannot pass. ` +
      "Put a duct between them, or change the airways or the thickness.";
    return [{ path: ["components", index, "airways"], message }];
  }
  if ("points" in first && "points" in second && enclosesNothing(first.points, second.points)) {
    const message =
      `The wall steps out at the end of ${before} and straight back in at the start of ${after}, which leaves a ` +
      "chamber of no length. Make them one step, or put a length of duct between them.";
    return [{ path: ["components", index, "points"], message }];
  }
  return [];
}

function checkJoint(study: SilencerStudy, index: number, outlet: End, inlet: End): Problem[] {
  if (sameDuct(outlet.duct, inlet.duct)) return checkAbutment(study, index);
  const { components } = study;
  const [before, after] = [index - 1, index].map((i) => labelOfComponent(components[i], i));
  const message =
    `The inlet of ${after} is ${describeDuct(inlet.duct)}, but the outlet of ${before} is ` +
    `${describeDuct(outlet.duct)}. ${cureOf(outlet.duct, inlet.duct)}`;
  return [{ path: ["components", index, ...inlet.path], message }];
}

/** What the schema cannot say about a silencer. */
export function checkSilencer(study: SilencerStudy, isSound: IsSound): Problem[] {
  const problems = isSound(["frequencies"]) ? checkFrequencies(study.frequencies) : [];
  if (study.ends && isSound(["incident", "type"]) && study.incident?.type !== "plane") {
    const message =
      "Source and termination impedances act on the plane wave. Make the incident sound a plane wave, or remove them.";
    problems.push({ path: ["ends"], message });
  }
  if (study.ends && isSound(["ends"])) problems.push(...checkLinedEnds(study.ends));
  const { components } = study;
  if (!Array.isArray(components)) return problems;
  let before: End | undefined;
  for (const [index, component] of components.entries()) {
    const at = ["components", index];
    const faults = isSound(at) ? checkComponent(component) : undefined;
    problems.push(
      ...(faults ?? checkSoundFields(component, (key) => isSound([...at, key]))).map(({ path, message }) => ({
        path: [...at, ...path],
        message,
      })),
    );
    const ends = faults?.length === 0 ? endsOf(component) : undefined;
    if (before && ends) problems.push(...checkJoint(study, index, before, ends[0]));
    before = ends?.[1];
  }
  if (study.ends && isSound(["ends"])) problems.push(...checkOutlet(study.ends, study, before?.duct, isSound));
  return problems;
}
