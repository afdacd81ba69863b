import type { Warning } from "../problems";
import { millimetres, tidy } from "../wording";
import type { RadiationStudy } from "./schema";
import { isFlanged, rimOf, type Setting, streamsOf } from "./setting";

/** The tangent of the half-angle at which a real jet spreads. */
const SPREAD = 0.2;
const NEAREST_RIMS = 5;

export function wallWarnings({ pipe: { wallThickness } }: RadiationStudy, { end }: Setting): Warning[] {
  if (!wallThickness || end.model === "multimodal") return [];
  const message =
    `The wall, ${millimetres(wallThickness)} thick, is solved as thin: with flow, a second gas or a core the theory ` +
    "has no thickness. Set the thickness to 0, or remove those to see its effect.";
  return [{ code: "thin-wall", message, path: ["pipe", "wallThickness"] }];
}

/** In radii: beyond the mouth's own size, its Fraunhofer distance and the reactive field of a spinning mode. */
function farFieldStart({ end, order }: Setting, ka: number): number {
  const rim = rimOf(end);
  return Math.max(NEAREST_RIMS * rim, (4 * ka * rim ** 2) / Math.PI, (order * (order + 1)) / ka);
}

/** `frequencies` are all those at which the observer's level is given. */
export function observerWarnings({ observer }: RadiationStudy, setting: Setting, frequencies: number[]): Warning[] {
  if (!observer) return [];
  const { end, radius, hertz } = setting;
  const { distance, angle } = observer;
  const [x, r] = [Math.cos(angle), Math.sin(angle)].map((part) => (part * distance) / radius);
  const warnings: Warning[] = [];
  const reach = (frequency: number): number => radius * farFieldStart(setting, frequency / hertz);
  const near = frequencies.filter((frequency) => distance < reach(frequency));
  if (near.length) {
    const message =
      `The observer is in the near field, but the level is that of the far field. ` +
      `Move out to ${tidy(1.05 * Math.max(...near.map(reach)), 2)} m, or read the near field instead.`;
    const band = [Math.min(...near), Math.max(...near)] as const;
    warnings.push({ code: "near-field", message, path: ["observer", "distance"], band });
  }
  const path = ["observer", "angle"];
  const [outer, ...inner] = streamsOf(end);
  const hasJet = inner.some((stream) =>
    (["velocity", "soundSpeed", "density"] as const).some((key) => stream[key] !== outer[key]),
  );
  if (hasJet && x > 0 && r < 1 + SPREAD * x) {
    const message = "The observer is inside the jet, but the level is that of the gas round it. Widen the angle.";
    warnings.push({ code: "observer-in-jet", message, path });
  } else if (angle > Math.PI / 2 && (isFlanged(end) || r < rimOf(end))) {
    const place = isFlanged(end) ? "behind the flange, where no sound arrives" : "inside the pipe or its wall";
    warnings.push({ code: "observer-hidden", message: `The observer is ${place}. Narrow the angle.`, path });
  }
  return warnings;
}

export function convergenceWarnings({ accuracy }: Setting, change: number, what: string): Warning[] {
  if (change <= accuracy) return [];
  const message =
    `${what} still changed by ${tidy(change, 2)} dB at the finest level, but the accuracy is ${accuracy} dB. ` +
    "Ask for less accuracy, or move the frequency down or away from a cut-on.";
  return [{ code: "unconverged", message, path: ["accuracy"] }];
}
