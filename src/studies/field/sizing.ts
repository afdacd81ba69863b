import { extentOf } from "../../geometry/plane";
import { biotMedium, biotWaves, foamProperties } from "../../materials/biot";
import { type Gas, resolveGas } from "../../materials/gas";
import { abs } from "../../numerics/complex";
import { type InletFlow, inletFlowOf, isRotational } from "./flow/inlet";
import { stateInArea } from "./flow/potential";
import { areaRange } from "./flow/streamed";
import type { Foam } from "../foam/schema";
import { type Outline, outlineOf, sectionsOf } from "./mesh/outline";
import type { FieldStudy } from "./schema";

/** What is known of a study before it is meshed. */
export interface Survey {
  gas: Gas;
  /** Absent in the open. */
  outline?: Outline;
  /** Absent in a potential flow. */
  inlet?: InletFlow;
  /** An estimate of the greatest Mach number away from corners; 1 if the flow chokes. */
  peakMach: number;
}

export function surveyOf(study: FieldStudy): Survey {
  const { geometry, flow } = study;
  const gas = resolveGas(study.gas);
  const mach = Math.abs(flow?.mach ?? 0);
  if ("box" in geometry) return { gas, peakMach: geometry.body ? Math.max(mach, Math.min(0.7, 1.5 * mach)) : mach };
  const outline = outlineOf(geometry);
  const [throat] = areaRange(outline);
  if (isRotational(flow)) {
    const inlet = inletFlowOf(
      flow,
      outline,
      gas,
      study.gas && "temperature" in study.gas ? study.gas.temperature : undefined,
    );
    return { gas, outline, inlet, peakMach: inlet.peakMach / throat };
  }
  const fastest = stateInArea(gas, mach, throat);
  return { gas, outline, peakMach: fastest ? fastest.u / fastest.soundSpeed : 1 };
}

/** The shortest wavelengths of sound along the flow and across it. */
export function wavelengthsOf(study: FieldStudy, survey: Survey, frequency: number): { along: number; across: number } {
  const { gas, outline, inlet, peakMach } = survey;
  const ends = outline && inlet ? [outline.hub, outline.wall].map((side) => inlet.stateAt(side.at(-Infinity))) : [];
  const shift = Math.max(0, ...ends.map(({ rotation }) => (-(study.order ?? 0) * rotation) / (2 * Math.PI)));
  const chill = inlet && outline ? inlet.stateAt((outline.hub.at(-Infinity) + outline.wall.at(-Infinity)) / 2) : gas;
  const wavelength = Math.min(gas.soundSpeed, chill.soundSpeed) / (frequency + shift);
  return { along: (1 - peakMach) * wavelength, across: Math.sqrt(1 - peakMach ** 2) * wavelength };
}

export function foamWavelength(foam: Foam, gas: Gas, frequency: number): number {
  const medium = biotMedium(foamProperties(foam.material, gas), gas, frequency);
  const inPores = Math.sqrt(abs(medium.fluidModulus) / abs(medium.fluidDensity)) / frequency;
  if ((foam.frame ?? "elastic") !== "elastic") return inPores;
  const { compressional, shear } = biotWaves(medium, frequency);
  return (2 * Math.PI) / Math.max(...[...compressional, shear].map(abs));
}

/** The greatest cells that follow a field which the geometry alone shapes, as at a low frequency. */
export function geometricSizes(
  { geometry, order = 0 }: FieldStudy,
  { outline }: Survey,
): { along: number; across: number } {
  if ("box" in geometry || !outline) {
    const size = "box" in geometry ? extentOf([geometry.box.from, geometry.box.to]) / 10 : Infinity;
    return { along: size, across: size };
  }
  const sections = sectionsOf(outline);
  const widest = Math.max(...sections.map(({ inner, outer }) => outer - inner));
  const turning = (3 * Math.min(...sections.map(({ outer }) => outer))) / Math.abs(order);
  return { along: Math.min(outline.isStraight ? widest : widest / 2, turning), across: Math.min(widest / 2, turning) };
}
