import type { FlowState, MeanFlow, PressureSlopes, SectionState } from "../model";

/** A mean flow, and what it is in the straight pipes that continue a duct. */
export interface DuctFlow {
  flow: MeanFlow;
  endState(end: number, y: number): SectionState;
}

function columns(count: number): Float64Array[] {
  const all = new Float64Array(5 * count);
  return [0, 1, 2, 3, 4].map((i) => all.subarray(i * count, (i + 1) * count));
}

export function filledState(count: number, { u: speed, density: mass, soundSpeed: sound }: SectionState): FlowState {
  const [u, v, rotation, density, soundSpeed] = columns(count);
  return { u: u.fill(speed), v, rotation, density: density.fill(mass), soundSpeed: soundSpeed.fill(sound) };
}

export function levelPressure(count: number): PressureSlopes {
  const [x, y, xx, xy, yy] = columns(count);
  return { x, y, xx, xy, yy };
}

export function uniformFlow(state: SectionState): DuctFlow {
  const peakMach = Math.abs(state.u) / state.soundSpeed;
  return {
    flow: { at: ({ x }) => filledState(x.length, state), isAtRest: state.u === 0, isPotential: true, peakMach },
    endState: () => state,
  };
}
