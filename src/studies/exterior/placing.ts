// Checks of what lies where. They import no solver.
import { distance } from "../../geometry/surface/vector";
import type { Problem } from "../problems";
import { quote, suggestChoice, tidy } from "../wording";
import { factsOf } from "./body/facts";
import type { MethodCheck } from "./method";
import type { ExteriorStudy } from "./schema";

function checkPatches({ body, patches = [] }: ExteriorStudy): Problem[] {
  const { faces } = factsOf(body);
  return patches.flatMap(({ on }, i) => {
    if (!on || faces.includes(on)) return [];
    return [{ path: ["patches", i, "on"], message: `The body has no face ${quote(on)}. ${suggestChoice(on, faces)}` }];
  });
}

function checkMirror({ body, mirror, side, sources = [] }: ExteriorStudy): Problem[] {
  if (!mirror) return [];
  if (side === "inside") {
    return [{ path: ["mirror"], message: "An endless plane has no place inside an enclosure. Remove it." }];
  }
  const axis = "xyz".indexOf(mirror.axis);
  const { from, to } = factsOf(body).box;
  const [low, high, slack] = [from[axis], to[axis], 1e-8 * distance(from, to)];
  if (mirror.at > low + slack ? mirror.at < high - slack : mirror.at >= high - slack) {
    const message =
      `The plane cuts or holds the body, which spans ${tidy(low, 6)} to ${tidy(high, 6)} m along ${mirror.axis}. ` +
      "Move it to one side of the body.";
    return [{ path: ["mirror", "at"], message }];
  }
  const way = Math.sign(low + high - 2 * mirror.at);
  return sources.flatMap((source, i) => {
    if (source.type !== "point" || way * (source.position[axis] - mirror.at) >= 0) return [];
    const message = "The source is behind the endless plane. Move it to the body's side.";
    return [{ path: ["sources", i, "position"], message }];
  });
}

function checkSources({ side, sources = [], microphones = [] }: ExteriorStudy): Problem[] {
  return sources.flatMap((source, i): Problem[] => {
    if (source.type === "plane" && side === "inside") {
      return [{ path: ["sources", i], message: "No plane wave can enter an enclosure. Use a point source." }];
    }
    const at = source.type === "point" ? microphones.findIndex((place) => distance(place, source.position) < 1e-6) : -1;
    if (at < 0) return [];
    const message = `Microphone ${at + 1} is at source ${i + 1}, where the pressure is endless. Move one of them.`;
    return [{ path: ["microphones", at], message }];
  });
}

export const checkPlaces: MethodCheck = (study) => [
  ...checkPatches(study),
  ...checkMirror(study),
  ...checkSources(study),
];
