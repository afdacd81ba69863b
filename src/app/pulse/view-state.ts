import { create } from "zustand";
import { DOCUMENTS } from "../store/document";

export const { useDocument, changeStudy } = DOCUMENTS.pulse;

export type WaveQuantity = "pressure" | "axialVelocity" | "transverseVelocity";

/** What the user is looking at. None of it is part of the study. */
export interface ViewState {
  tab: "walls" | "sound" | "study";
  quantity: WaveQuantity;
  /** Whether the colours span the present frame's values, rather than the whole run's. */
  follows: boolean;
  /** Whether the duct's height is drawn to the scale of its length. */
  toScale: boolean;
  /** Whether the probes' plot goes on after their signals have become faint. */
  wholeRun: boolean;
  /** Hz; the study's nearest frequency is the one read. */
  frequency: number;
  /** Whether the frequency-domain answer is solved and drawn. */
  compares: boolean;
}

export const useView = create<ViewState>(() => ({
  tab: "walls",
  quantity: "pressure",
  follows: false,
  toScale: false,
  wholeRun: false,
  frequency: 1500,
  compares: true,
}));

export const setView = (change: Partial<ViewState>): void => useView.setState(change);

export const pickFrequency = (frequency: number): void => setView({ frequency });
