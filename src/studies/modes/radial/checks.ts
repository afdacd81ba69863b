import { resolveGas } from "../../../materials/gas";
import type { Path, Problem } from "../../problems";
import { millimetres, tidy } from "../../wording";
import type { SectionStudy } from "../schema";
import { obstacleToOrders } from "../separable";
import type { Swirl } from "./fields";

const FASTEST = 0.95;

/** For a swirl between two radii. `path` is its own. */
function checkSwirl(swirl: Swirl, inner: number, outer: number, soundSpeed: number, path: Path): Problem[] {
  const { rate = 0, vortex = 0 } = swirl;
  if (vortex !== 0 && inner === 0) {
    const message = "A free vortex is infinitely fast on the axis. Give the duct a hub, or remove the vortex.";
    return [{ path: [...path, "vortex"], message }];
  }
  const mach = Math.max(...[inner || outer, outer].map((r) => Math.abs(rate * r + vortex / r))) / soundSpeed;
  if (mach <= FASTEST) return [];
  return [{ path, message: `The swirl reaches Mach ${tidy(mach, 3)}. Slow it to ${FASTEST} or less.` }];
}

/** What swirl, a shell or a foam asks of the rest of a study. */
export function checkExtras(study: SectionStudy): Problem[] {
  const { section, wall, hub, flow, order } = study;
  const places: [Path, unknown, string][] = [
    [["flow", "swirl"], flow?.swirl, "Swirl"],
    [["wall", "shell"], wall?.shell, "A shell"],
    [["wall", "foam"], wall?.foam, "A foam"],
    [["hub", "shell"], hub?.shell, "A shell"],
  ];
  const given = places.filter(([, value]) => value);
  if (section.shape !== "circle" && section.shape !== "annulus") {
    const because = `a circle or an annulus, but the section is "${section.shape}"`;
    return [
      ...given.map(([path, , name]) => ({
        path,
        message: `${name} needs ${because}. Remove it, or change the shape.`,
      })),
      ...((order ?? 0) < 0 ? [{ path: ["order"], message: `A negative order needs ${because}. Drop its sign.` }] : []),
    ];
  }
  if (given.length === 0) return [];
  const [[path, , name]] = given;
  const obstacle = obstacleToOrders(study);
  if (obstacle) {
    const message = `${name} needs modes of a single order, but ${obstacle}. Remove any arcs and leave the method automatic.`;
    return [{ path, message }];
  }
  const inner = section.shape === "annulus" ? section.hubRadius : 0;
  const radii = { wall: section.radius, hub: inner };
  const tooThick = (["wall", "hub"] as const).flatMap((key) => {
    const thickness = study[key]?.shell?.thickness ?? 0;
    const message = `The shell is ${millimetres(thickness)} thick, but its radius is ${millimetres(radii[key])}. Make it thinner.`;
    return radii[key] > 0 && thickness >= radii[key] ? [{ path: [key, "shell", "thickness"], message }] : [];
  });
  const { soundSpeed } = resolveGas(study.gas);
  return [
    ...(order === undefined
      ? [{ path: ["order"], message: `${name} is solved for one order at a time. Give the order.` }]
      : []),
    ...tooThick,
    ...(flow?.swirl ? checkSwirl(flow.swirl, inner, section.radius, soundSpeed, ["flow", "swirl"]) : []),
  ];
}
