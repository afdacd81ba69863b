import { gradients, integrate, product } from "../../fem/integrate";
import { lagrangeSpace } from "../../fem/space";
import { drivenSpectrum } from "../../fem/spectrum";
import { reentrantCorners, refineTowards } from "../../geometry/grading";
import { extentOf } from "../../geometry/plane";
import { sampleOutline, type SectionShape } from "../../geometry/section";
import { meshSection } from "../../geometry/section-mesh";
import { fromColumns } from "../../numerics/real-matrix";
import { cached, keyOf } from "../cache";
import { type Chain, inComponent } from "./chain";
import { type Duct, roundDuct } from "./duct";
import { type Face, wavenumberOf } from "./part";
import { radialRegion } from "./radial";
import type { CutOn } from "./result";
import type { Component, SilencerStudy } from "./schema";

/** The transverse wavenumber of a rigid duct's first higher mode. */
function firstModeOfDuct(duct: Duct): number {
  if (duct.shape === "rectangle") return Math.PI / Math.max(duct.width, duct.height);
  return Math.sqrt(radialRegion({ m: 1, sine: false }, duct.radius, duct.hub, 0).eigenvalues[0]);
}

function firstModeOfSection(shape: SectionShape): number {
  if (shape.shape === "circle") return firstModeOfDuct(roundDuct(shape.radius));
  if (shape.shape === "rectangle") return firstModeOfDuct(shape);
  const compute = (): number => {
    const extent = extentOf(sampleOutline(shape));
    let mesh = meshSection({ shape, pipes: [], mirror: {}, size: extent / 2, arc: Math.PI / 4 });
    const corners = reentrantCorners(mesh, 1.15 * Math.PI);
    for (let layer = 0; layer < 2 && corners.size > 0; layer++) mesh = refineTowards(mesh, corners, 0.2);
    const { interior, size } = lagrangeSpace(mesh, 3);
    const laplacian = {
      stiffness: integrate(interior, gradients()),
      mass: integrate(interior, product()),
      scale: extent ** -2,
      floating: true,
    };
    return Math.sqrt(
      drivenSpectrum(laplacian, { loads: fromColumns(size, []), shifts: [], reach: extent ** -2, tolerance: 1e-4 })
        .eigenvalues[1],
    );
  };
  return cached(keyOf("first mode", shape), compute, () => 0);
}

export function cutOnOfDuct({ duct, conditions: { gas, mach } }: Face): number {
  return (firstModeOfDuct(duct) * Math.sqrt(1 - mach * mach)) / wavenumberOf(1, gas);
}

/** A section inside the component that may be wider than its ends. */
function widestOf(component: Component): SectionShape | undefined {
  switch (component.type) {
    case "chamber":
    case "expansion":
      return component.section;
    case "profile":
      return { shape: "circle", radius: Math.max(...component.points.map(([, radius]) => radius)) };
    case "lined":
      return component.cavity && { shape: "circle", radius: component.radius + component.cavity.depth };
    case "foam":
      return { shape: "circle", radius: component.radius + component.thickness };
    case "helmholtz":
      return { shape: "circle", radius: component.cavity.radius };
    case "channel": {
      const { points, oppositeWall, height } = component;
      const top = Math.max(...points.map(([, y]) => y));
      return {
        shape: "rectangle",
        width: top - (oppositeWall ? Math.min(...oppositeWall.map(([, y]) => y)) : -top),
        height,
      };
    }
    default:
      return undefined;
  }
}

/** Those of the ducts at the joints, and of each component's widest section when it is empty and at rest. */
export function cutOnsOf({ components }: SilencerStudy, { parts, owners }: Chain): CutOn[] {
  const all = components.flatMap((component, index): CutOn[] => {
    const own = parts.filter((part, i) => owners[i] === index && !(part.isPlain && part.length === 0));
    const faces = [own[0].inlet, own[own.length - 1].outlet];
    const ducts = faces.map((face) => ({
      component: index,
      frequency: cutOnOfDuct(face),
      place: face.duct.shape === "round" ? "pipe" : "duct",
    }));
    const shape = widestOf(component);
    if (!shape) return ducts;
    const frequency = inComponent(index, () => firstModeOfSection(shape)) / wavenumberOf(1, faces[0].conditions.gas);
    const place = ["lined", "foam", "helmholtz"].includes(component.type) ? "cavity" : component.type;
    return ducts.every((duct) => frequency < 0.999 * duct.frequency)
      ? [...ducts, { component: index, frequency, place }]
      : ducts;
  });
  all.sort((a, b) => a.frequency - b.frequency);
  return all.filter(({ frequency }, i) => i === 0 || frequency > all[i - 1].frequency * (1 + 1e-6));
}
