import type { Point } from "../geometry/mesh";
import { boxAround } from "../geometry/plane";
import { sectionArea, type SectionShape } from "../geometry/section";
import type { Size } from "../studies/design-plans";
import type { FieldStudy } from "../studies/field/schema";
import type { LinerStudy } from "../studies/liner/schema";
import type { SectionStudy } from "../studies/modes/schema";
import type { WedgeStudy } from "../studies/modes/wedge/schema";
import { type Branch, DEFAULT_ANGLE, tubeOf } from "../studies/silencer/branch/schema";
import type { Channel } from "../studies/silencer/channel/schema";
import type { Component, SilencerStudy } from "../studies/silencer/schema";

type Body = Required<Omit<Size, "depth">>;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function extents(points: readonly Point[]): Point {
  const { low, high } = boxAround(points);
  return [high[0] - low[0], high[1] - low[1]];
}

function prism(section: SectionShape, length: number): Body {
  const volume = sectionArea(section) * length;
  if (section.shape === "circle") return { length, width: 2 * section.radius, height: 2 * section.radius, volume };
  const [width, height] = section.shape === "polygon" ? extents(section.points) : [section.width, section.height];
  return { length, width, height, volume };
}

/** The integral along x of a mean over each straight piece of a wall. Pieces that turn back count against it. */
const along = (points: readonly Point[], mean: (a: number, b: number) => number): number =>
  sum(points.slice(1).map(([x, y], i) => (x - points[i][0]) * mean(points[i][1], y)));

function revolved(points: readonly Point[]): Body {
  const width = 2 * boxAround(points).high[1];
  const volume = along(points, (a, b) => (Math.PI * (a * a + a * b + b * b)) / 3);
  return { length: extents(points)[0], width, height: width, volume };
}

function planeDuct({ points, oppositeWall = points.map(([x, y]) => [x, -y]), height }: Channel): Body {
  const [length, width] = extents([...points, ...oppositeWall]);
  const [upper, lower] = [points, oppositeWall].map((wall) => along(wall, (a, b) => (a + b) / 2));
  return { length, width, height, volume: (upper - lower) * height };
}

function branched(branch: Branch): Body {
  const { radius } = branch;
  const tubes = [tubeOf(branch), ...(branch.type === "helmholtz" ? [branch.cavity] : [])];
  const angle = ((branch.angle ?? DEFAULT_ANGLE) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const corners = tubes.flatMap((tube, i) => {
    const start = radius + sum(tubes.slice(0, i).map(({ length }) => length));
    return [start, start + tube.length].flatMap((out) =>
      [-tube.radius, tube.radius].map((side): Point => [out * cos - side * sin, out * sin + side * cos]),
    );
  });
  const [width, height] = extents([[-radius, -radius], [radius, radius], ...corners]);
  const length = 2 * tubes[0].radius;
  const volume = Math.PI * sum([{ radius, length }, ...tubes].map((tube) => tube.radius ** 2 * tube.length));
  return { length, width, height, volume };
}

function bodyOf(component: Component): Body {
  switch (component.type) {
    case "chamber":
    case "expansion":
      return prism(component.section, component.length);
    case "pipe":
    case "lined":
      return prism({ shape: "circle", radius: component.radius }, component.length);
    case "foam":
      return prism({ shape: "circle", radius: component.radius + component.thickness }, component.length);
    case "duct":
    case "splitter":
      return prism({ shape: "rectangle", width: component.width, height: component.height }, component.length);
    case "profile":
      return revolved(component.points);
    case "channel":
      return planeDuct(component);
    case "helmholtz":
    case "quarter-wave":
      return branched(component);
  }
}

export function silencerSize({ components }: SilencerStudy): Size {
  const bodies = components.map(bodyOf);
  return {
    length: sum(bodies.map(({ length }) => length)),
    width: Math.max(...bodies.map(({ width }) => width)),
    height: Math.max(...bodies.map(({ height }) => height)),
    volume: sum(bodies.map(({ volume }) => volume)),
  };
}

/** In the open, the box's. */
export function fieldSize({ geometry, walls = [] }: FieldStudy): Size {
  const isRound = geometry.symmetry !== "plane";
  if ("box" in geometry) {
    const [length, height] = extents([geometry.box.from, geometry.box.to]);
    return isRound ? { length, width: 2 * height, height: 2 * height } : { length, height };
  }
  const { wall, hub = [[wall[0][0], 0]] } = geometry;
  const depth = (side: string): number =>
    Math.max(0, ...walls.map(({ on = "wall", foam }) => (on === side ? (foam?.thickness ?? 0) : 0)));
  const [length, height] = extents([...wall, ...hub]);
  if (!isRound) return { length, height: height + depth("wall") + depth("hub") };
  const { width, volume } = revolved(wall);
  const recesses = walls.map(({ on, foam, from = wall[0][0], to = wall[0][0] + length }) => {
    const radius = (wall.findLast(([x]) => x <= from) ?? wall[0])[1];
    return foam && on !== "hub" ? Math.PI * (to - from) * foam.thickness * (2 * radius + foam.thickness) : 0;
  });
  const across = width + 2 * depth("wall");
  return { length, width: across, height: across, volume: volume + sum(recesses) };
}

export function linerSize({ liner }: LinerStudy): Size {
  const depths = liner.layers.map((layer) =>
    "depth" in layer ? layer.depth : "thickness" in layer ? layer.thickness : 0,
  );
  return { depth: sum(depths) };
}

export function sectionSize({ section, wall }: SectionStudy): Size {
  const { width, height } = prism(section.shape === "annulus" ? { ...section, shape: "circle" } : section, 0);
  const recess = 2 * (wall?.foam?.thickness ?? 0);
  return { width: width + recess, height: height + recess };
}

export function wedgeSize({ wedge: { halfAngle, innerRadius, outerRadius } }: WedgeStudy): Size {
  return { length: outerRadius - innerRadius * Math.cos(halfAngle), width: 2 * outerRadius * Math.sin(halfAngle) };
}
