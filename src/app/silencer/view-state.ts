import { create } from "zustand";
import type { Bandwidth } from "../../studies/silencer/bands";
import type { Cut, NoiseLevels } from "../../studies/silencer/result";
import type { SilencerStudy } from "../../studies/silencer/schema";
import type { Quantity } from "../scene/colour-scale";
import { useDocument } from "./document";
import type { Across } from "./sketch/sketch";

export type LossView = "transmissionLoss" | "insertionLoss" | "noiseReduction";
export type ResultView = LossView | "noise" | "power" | "fourPole" | "scattering";
export type RateUnit = "kg/s" | "kg/h" | "m³/s" | "m³/h";
export type ComplexPart = "magnitude" | "phase" | "real" | "imaginary";

/** What the user is looking at. None of it is part of the study. */
export interface ViewState {
  /** The component that is edited, and whose section and modes are shown. */
  component: number;
  tab: "component" | "study";
  /** How the chain is seen; as suits it if absent. */
  across?: Across;
  result: ResultView;
  bandwidth: Bandwidth | "narrow";
  /** Of the four-pole parameters. */
  part: ComplexPart;
  /** Of the radiated sound. */
  noise: keyof NoiseLevels;
  /** Whether the plane-wave answer and the cut-on frequencies lie over the plot. */
  planeWaves: boolean;
  cutOns: boolean;
  /** Hz; the study's nearest frequency is the one inspected. */
  frequency: number;
  /** Null for the total pressure. */
  mode: number | null;
  /** Whether a mode is drawn with its decay along the duct. */
  decay: boolean;
  cut: Cut;
  slice: number;
  quantity: Quantity;
  playing: boolean;
  logarithmic: boolean;
  rateUnit: RateUnit;
}

export const useView = create<ViewState>(() => ({
  component: 0,
  tab: "component",
  result: "transmissionLoss",
  bandwidth: "narrow",
  part: "magnitude",
  noise: "weightedLevel",
  planeWaves: false,
  cutOns: false,
  frequency: 800,
  mode: null,
  decay: false,
  cut: "quarter",
  slice: 0,
  quantity: "instant",
  playing: !matchMedia("(prefers-reduced-motion: reduce)").matches,
  logarithmic: false,
  rateUnit: "kg/s",
}));

export const setView = (change: Partial<ViewState>): void => useView.setState(change);

export const pickFrequency = (frequency: number): void => setView({ frequency });

export const selectComponent = (component: number): void => setView({ component, mode: null, tab: "component" });

export const selectedIndex = ({ components }: SilencerStudy, chosen: number): number =>
  Math.min(chosen, components.length - 1);

export function useSelectedIndex(): number {
  const chosen = useView((view) => view.component);
  return useDocument(({ study }) => selectedIndex(study, chosen));
}
