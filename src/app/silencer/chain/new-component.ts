import { resolveGas } from "../../../materials/gas";
import { type Duct, halfExtentOf } from "../../../studies/silencer/duct";
import type { Component, SilencerStudy } from "../../../studies/silencer/schema";
import { tidy } from "../../../studies/wording";
import { initialValue } from "../../controls/schema-values";
import { withValue } from "../../store/paths";
import { type ComponentType, schemaOf } from "../components";
import { INLET, OUTLET, portOf, withPort } from "./ports";

type Points = [number, number][];

/** Of the schema's usual constriction, which would take an exhaust's flow far beyond the models' range. */
const THROAT_DEPTH = 1 / 3;
/** m/s, as in a ventilation duct and in an exhaust at light load. */
const USUAL_SPEED = { rectangle: 5, round: 20 };

const usualComponent = (type: ComponentType): Component => initialValue(schemaOf(type)) as Component;

/** The schema's usual component, with its lengths multiplied. */
function scaled(usual: Component, factor: number): Component {
  const size = (length: number): number => tidy(length * factor, factor === 1 ? 12 : 2);
  const tube = <Tube extends { radius: number; length: number }>(it: Tube): Tube => ({
    ...it,
    radius: size(it.radius),
    length: size(it.length),
  });
  switch (usual.type) {
    case "chamber":
    case "expansion": {
      const { section } = usual;
      const grown = section.shape === "circle" ? { ...section, radius: size(section.radius) } : section;
      const fill = usual.type === "chamber" && { fill: { material: "basalt-wool" } as const };
      return { ...usual, length: size(usual.length), section: grown, ...fill };
    }
    case "profile":
    case "channel": {
      const [[, mouth]] = usual.points;
      const eased = (y: number): number => tidy(mouth - THROAT_DEPTH * (mouth - y), 2);
      return { ...usual, points: usual.points.map(([x, y]) => [size(x), size(eased(y))]) };
    }
    case "helmholtz":
      return { ...usual, neck: tube(usual.neck), cavity: tube(usual.cavity) };
    case "quarter-wave":
      return { ...usual, branch: tube(usual.branch) };
    case "splitter":
      return {
        ...usual,
        length: size(usual.length),
        thickness: size(usual.thickness),
        // These models hold at low frequencies and in a slow flow.
        perforate: { model: "rao-munjal", thickness: 0.001, holeDiameter: 0.003, porosity: 0.3 },
        fill: {
          model: "johnson-champoux-allard",
          flowResistivity: 10000,
          porosity: 0.97,
          tortuosity: 1.05,
          viscousLength: 1e-4,
          thermalLength: 2e-4,
        },
      };
    case "lined":
      return { ...usual, length: size(usual.length), impedance: [2, -1] };
    case "foam":
      return { ...usual, length: size(usual.length), thickness: size(usual.thickness) };
    case "pipe":
    case "duct":
      return { ...usual, length: size(usual.length) };
  }
}

/** A cone or a taper between two ducts of one shape. */
export function transition(from: Duct, to: Duct): Component | undefined {
  const length = tidy(2 * Math.max(halfExtentOf(from), halfExtentOf(to)), 2);
  const line = (start: number, end: number): Points => [
    [0, start],
    [length, end],
  ];
  if (from.shape === "round" && to.shape === "round") {
    const hub = from.hub || to.hub ? { hub: line(from.hub, to.hub) } : {};
    return { type: "profile", points: line(from.radius, to.radius), ...hub };
  }
  if (from.shape === "round" || to.shape === "round" || from.height !== to.height) return undefined;
  return { type: "channel", points: line(from.width / 2, to.width / 2), height: from.height };
}

/** A component in proportion to the duct, with both ends as like it as the type allows. */
export function newComponent(type: ComponentType, duct: Duct): Component {
  const usual = usualComponent(type);
  const own = portOf(usual, INLET);
  if (own.shape !== duct.shape) return scaled(usual, 1);
  // The usual constriction would cut into a hub.
  const straight = type === "profile" && duct.shape === "round" && duct.hub > 0 && transition(duct, duct);
  if (straight) return straight;
  const across = (it: Duct): number => (it.shape === "round" ? it.radius : it.width);
  const sized = scaled(usual, across(duct) > 0 ? across(duct) / across(own) : 1);
  return withPort(withPort(sized, INLET, duct), OUTLET, duct);
}

const scatters = (component?: Component): boolean =>
  component !== undefined && component.type !== "pipe" && component.type !== "duct";

/** What goes in at `index`: the component, and a plain length of one diameter towards each neighbour that scatters too. */
export function withSpacers(components: readonly Component[], index: number, component: Component): Component[] {
  const spacer = (end: number, neighbour?: Component): Component[] => {
    if (!scatters(component) || !scatters(neighbour)) return [];
    const duct = portOf(component, end);
    const plain = newComponent(duct.shape === "round" ? "pipe" : "duct", duct);
    return [withValue(plain, ["length"], tidy(2 * halfExtentOf(duct), 2))];
  };
  return [...spacer(INLET, components[index - 1]), component, ...spacer(OUTLET, components[index])];
}

/** A study of the component alone, in room air. It keeps only the frequencies of the one before. */
export function newStudy({ version, kind, frequencies }: SilencerStudy, component: Component): SilencerStudy {
  const { shape } = portOf(component, INLET);
  const name = shape === "round" ? "Round silencer" : "Rectangular silencer";
  const mach = tidy(USUAL_SPEED[shape] / resolveGas(undefined).soundSpeed, 5);
  return { version, kind, name, flow: { mach }, frequencies, components: [component] };
}
