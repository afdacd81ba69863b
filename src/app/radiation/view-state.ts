import { create } from "zustand";
import { HOME_ORBIT, type Orbit } from "../scene/balloon";
import type { Quantity } from "../scene/colour-scale";
import { DOCUMENTS } from "../store/document";

export const { useDocument, changeStudy } = DOCUMENTS.radiation;

export type Page = "sound" | "matrices";
export type PatternQuantity = "index" | "level" | "relative";
export type CurveQuantity = "reflection" | "endCorrection" | "impedance" | "powers" | "level";
export type MatrixPart = "size" | "phase" | "re" | "im";

/** What the user is looking at. None of it is part of the study. */
export interface ViewState {
  page: Page;
  tab: "pipe" | "gases" | "sound" | "study";
  patternQuantity: PatternQuantity;
  /** dB from the middle of the polar plot and the balloon to their rims. */
  span: "20" | "40" | "60" | "80";
  orbit: Orbit;
  isCut: boolean;
  /** Shows the balloon of two modes that spin against each other. */
  isStanding: boolean;
  quantity: Quantity;
  playing: boolean;
  showsInstability: boolean;
  isClose: boolean;
  /** Until one is chosen, that of the last measurement, or else the reflection. */
  curveQuantity?: CurveQuantity;
  logarithmic: boolean;
  parts: Record<"reflection" | "impedance", MatrixPart>;
}

export const useView = create<ViewState>(() => ({
  page: "sound",
  tab: "pipe",
  patternQuantity: "index",
  span: "40",
  orbit: HOME_ORBIT,
  isCut: true,
  isStanding: false,
  quantity: "instant",
  playing: !matchMedia("(prefers-reduced-motion: reduce)").matches,
  showsInstability: false,
  isClose: false,
  logarithmic: false,
  parts: { reflection: "size", impedance: "re" },
}));

export const setView = (change: Partial<ViewState>): void => useView.setState(change);
