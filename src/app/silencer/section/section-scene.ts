import type { Point } from "../../../geometry/mesh";
import type { Path } from "../../../studies/problems";
import type { Component } from "../../../studies/silencer/schema";
import type { ComponentOf, ComponentType } from "../components";
import { layersOf } from "../sketch/chambers";
import { sketchOf } from "../sketch/component-sketch";
import { block, closed, level, mark, type Mark, moved, sampleCircle } from "../sketch/marks";
import { bafflesOf, planOfChannel } from "../sketch/rectangular";
import { halfOfFoam, halfOfPipe, halfOfProfile } from "../sketch/revolved";
import { type Across, drawable, outlineFor } from "../sketch/sketch";

export type SectionView = "across" | "along";

/** A list of points that the user draws. Paths are within the component. */
export interface Line {
  path: Path;
  points: readonly Point[];
  isClosed: boolean;
  /** The least second coordinate. */
  floor?: number;
}

/** Anything else that can be dragged. */
export interface Handle {
  point: Point;
  /** Set if it is taken anywhere inside this outline, not at a knob. */
  area?: readonly Point[];
  /** The values that put it at a new place. */
  edits(to: Point): [Path, unknown][];
}

export interface SectionScene {
  axes: readonly [string, string];
  marks: Mark[];
  lines: Line[];
  handles: Handle[];
  labels?: { text: string; at: Point }[];
  hint?: string;
}

/** The first is the usual one. */
export function viewsOf(type: ComponentType): SectionView[] {
  if (["profile", "channel", "foam", "helmholtz", "quarter-wave"].includes(type)) return ["along"];
  return type === "lined" ? ["along", "across"] : ["across", "along"];
}

const POINTS_HINT = "Drag a point. Double-click to add or remove one";
const still = (marks: Mark[], axes: SectionScene["axes"]): SectionScene => ({ axes, marks, lines: [], handles: [] });

function acrossChamber(component: ComponentOf<"chamber" | "expansion">): SectionScene {
  const { section } = component;
  const outline = outlineFor(section);
  const isChamber = component.type === "chamber";
  const pipes = (
    isChamber
      ? [{ key: "pipe", ...component.pipe }]
      : (["inlet", "outlet"] as const).map((key) => ({ key, ...component[key] }))
  )
    .map(({ key, radius, offset }) => ({ key, centre: offset ?? ([0, 0] as const), radius: drawable(radius) }))
    // The smaller is on top, both to see and to take.
    .sort((a, b) => b.radius - a.radius)
    .map((pipe) => ({ ...pipe, circle: sampleCircle(pipe.centre, pipe.radius) }));
  const layers = (isChamber ? layersOf(component) : []).flatMap(({ role, radius }) => {
    const circle = sampleCircle(pipes[0].centre, radius);
    return [mark(role, ...circle), mark("partition", ...closed(circle))];
  });
  const isPolygon = section.shape === "polygon";
  return {
    axes: ["y", "z"],
    marks: [
      mark(isChamber && component.fill ? "fill" : "gas", ...outline),
      ...layers,
      ...pipes.map(({ circle }) => mark("airway", ...circle)),
      ...pipes.map(({ circle }) => mark(isChamber ? "perforate" : "wall", ...closed(circle))),
      mark("wall", ...closed(outline)),
    ],
    lines: isPolygon ? [{ path: ["section", "points"], points: outline, isClosed: true }] : [],
    handles: pipes.map(({ key, centre, circle }) => ({
      point: centre,
      area: circle,
      edits: (to) => [[[key, "offset"], to]],
    })),
    labels: isChamber
      ? []
      : pipes.map(({ key, centre: [y, z], radius }) => ({
          text: key === "inlet" ? "In" : "Out",
          at: [y, z + (key === "inlet" ? 0.4 : -0.4) * radius],
        })),
    hint: isPolygon ? POINTS_HINT : `Drag ${isChamber ? "the" : "a"} pipe`,
  };
}

function acrossDuct(component: ComponentOf<"duct" | "splitter">): SectionScene {
  const [y, z] = [component.width / 2, component.height / 2];
  const baffles =
    component.type === "duct"
      ? []
      : bafflesOf(component).flatMap(([low, high]) => [
          block(component.fill ? "fill" : "gas", low, high, -z, z),
          ...[low, high].filter((at) => Math.abs(at) < y).map((at) => mark("perforate", [at, -z], [at, z])),
        ]);
  return still([block("airway", -y, y, -z, z), ...baffles, block("wall", -y, y, -z, z)], ["y", "z"]);
}

function acrossPipe(pipe: ComponentOf<"pipe" | "lined">): SectionScene {
  const circle = (radius: number): Point[] => closed(sampleCircle([0, 0], drawable(radius)));
  const wall = pipe.type === "pipe" ? "wall" : pipe.liner ? "perforate" : "lining";
  const hub = pipe.hub ? [mark("solid", ...circle(pipe.hub))] : [];
  return still([mark("airway", ...circle(pipe.radius)), ...hub, mark(wall, ...circle(pipe.radius))], ["y", "z"]);
}

function alongExpansion(expansion: ComponentOf<"expansion">, across: Across): SectionScene {
  const { length, inlet, outlet } = expansion;
  const marks = moved(sketchOf(expansion, across).marks, ([x, y]) => [x, y + (inlet.offset?.[across] ?? 0)]);
  const handles = (["inlet", "outlet"] as const).map((key): Handle => {
    const { offset = [0, 0], extension = 0 } = expansion[key];
    const fromWall = (x: number): number => (key === "inlet" || outlet.end === "same" ? x : length - x);
    return {
      point: [fromWall(extension), offset[across]],
      edits: ([x, y]) => [
        [[key, "extension"], Math.max(0, Number(fromWall(x).toFixed(9)))],
        [[key, "offset"], offset.with(across, y)],
      ],
    };
  });
  return { axes: ["x", across ? "z" : "y"], marks, lines: [], handles, hint: "Drag a pipe's mouth" };
}

function alongChannel(channel: ComponentOf<"channel">): SectionScene {
  const { points, oppositeWall, obstacles = [] } = channel;
  const lines: Line[] = [
    { path: ["points"], points, isClosed: false },
    ...(oppositeWall ? [{ path: ["oppositeWall"], points: oppositeWall, isClosed: false }] : []),
    ...obstacles.flatMap((it, i) =>
      it.shape === "polygon" ? { path: ["obstacles", i, "points"], points: it.points, isClosed: true } : [],
    ),
  ];
  const handles = obstacles.flatMap((obstacle, i): Handle[] => {
    if (obstacle.shape === "polygon") {
      const [[x0, y0]] = obstacle.points;
      const shifted = ([x, y]: Point): number[][] =>
        obstacle.points.map((at) => [at[0] + x - x0, at[1] + y - y0].map((it) => Number(it.toFixed(9))));
      return [{ point: [x0, y0], area: obstacle.points, edits: (to) => [[["obstacles", i, "points"], shifted(to)]] }];
    }
    const { centre, radius } = obstacle;
    return [
      { point: centre, area: sampleCircle(centre, radius), edits: (to) => [[["obstacles", i, "centre"], to]] },
      {
        point: [centre[0] + radius, centre[1]],
        edits: ([x]) => [[["obstacles", i, "radius"], Number(Math.abs(x - centre[0]).toFixed(9))]],
      },
    ];
  });
  return { axes: ["x", "y"], marks: planOfChannel(channel), lines, handles, hint: POINTS_HINT };
}

function alongProfile(profile: ComponentOf<"profile">): SectionScene {
  const { points, hub } = profile;
  const lines = Object.entries({ points, hub }).flatMap(([key, line]) =>
    line ? { path: [key], points: line, isClosed: false, floor: 0 } : [],
  );
  const axis = level("axis", points[0][0], points[points.length - 1][0], 0);
  return { axes: ["x", "r"], marks: [...halfOfProfile(profile), axis], lines, handles: [], hint: POINTS_HINT };
}

/** From the study rather than from a result, so that it shows impossible input too. */
export function sectionScene(component: Component, view: SectionView, across: Across): SectionScene {
  const lengthwise = (side: Across): SectionScene => still(sketchOf(component, side).marks, ["x", side ? "z" : "y"]);
  switch (component.type) {
    case "chamber":
      return view === "across" ? acrossChamber(component) : lengthwise(across);
    case "expansion":
      return view === "across" ? acrossChamber(component) : alongExpansion(component, across);
    case "duct":
    case "splitter":
      return view === "across" ? acrossDuct(component) : lengthwise(0);
    case "pipe":
    case "lined":
      return view === "across"
        ? acrossPipe(component)
        : still([...halfOfPipe(component), level("axis", 0, component.length, 0)], ["x", "r"]);
    case "foam":
      return still([...halfOfFoam(component), level("axis", 0, component.length, 0)], ["x", "r"]);
    case "profile":
      return alongProfile(component);
    case "channel":
      return alongChannel(component);
    case "helmholtz":
    case "quarter-wave":
      return still(sketchOf({ ...component, angle: 0 }, 0).marks, ["x", "r"]);
  }
}
