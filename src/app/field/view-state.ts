import { create } from "zustand";
import { comparesFrames } from "../../studies/field/foam/frames";
import type { FieldStudy } from "../../studies/field/schema";
import type { Cut } from "../../studies/silencer/result";
import type { Quantity } from "../scene/colour-scale";
import { DOCUMENTS } from "../store/document";

export const { useDocument, changeStudy } = DOCUMENTS.field;

export type Page = "field" | "equations" | "sensitivity" | "frames" | "shell";
export type SoundQuantity = Quantity | "intensity";
export type FlowQuantity = "mach" | "swirl" | "soundSpeed";
export type CurveQuantity = "loss" | "powers" | "microphones";

/** What the user is looking at. None of it is part of the study. */
export interface ViewState {
  page: Page;
  tab: "duct" | "walls" | "flow" | "sources" | "study";
  quantity: SoundQuantity;
  cut: Cut;
  /** Shows an axisymmetric field in its meridian plane. */
  flat: boolean;
  playing: boolean;
  flowQuantity: FlowQuantity;
  curveQuantity: CurveQuantity;
  sensitivityQuantity: Quantity;
  /** The one whose sensitivity is mapped. */
  microphone: number;
  logarithmic: boolean;
}

export const openingPage = (study: FieldStudy): Page =>
  study.compare?.length ? "equations" : comparesFrames(study) ? "frames" : "field";

export const useView = create<ViewState>(() => ({
  page: openingPage(useDocument.getState().study),
  tab: "walls",
  quantity: "instant",
  cut: "quarter",
  flat: false,
  playing: !matchMedia("(prefers-reduced-motion: reduce)").matches,
  flowQuantity: "mach",
  curveQuantity: "loss",
  sensitivityQuantity: "level",
  microphone: 0,
  logarithmic: false,
}));

export const setView = (change: Partial<ViewState>): void => useView.setState(change);

/** Foam and shells have their pages only while the study has one. */
export function hasPage({ walls = [] }: FieldStudy, page: Page): boolean {
  if (page === "frames") return walls.some(({ foam }) => foam);
  return page !== "shell" || walls.some(({ shell }) => shell);
}

export const pageOf = (study: FieldStudy, chosen: Page): Page => (hasPage(study, chosen) ? chosen : "field");

export function usePage(): Page {
  const chosen = useView((view) => view.page);
  return useDocument(({ study }) => pageOf(study, chosen));
}

export const pickFrequency = (frequency: number): void =>
  changeStudy((study) => ({ ...study, frequency }), "frequency number");
