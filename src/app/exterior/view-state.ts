import { create } from "zustand";
import { HOME_ORBIT, type Orbit } from "../scene/balloon";
import type { Quantity } from "../scene/colour-scale";
import { DOCUMENTS } from "../store/document";

export const { useDocument, changeStudy } = DOCUMENTS.exterior;

export type Page = "sound" | "tables" | "transient";
export type Layer = "pressure" | "error" | "patches" | "displacement" | `mode${number}`;
export type CurveQuantity = "power" | "level" | "balance" | "diffusion" | "error";

/** What the user is looking at. None of it is part of the study. */
export interface ViewState {
  page: Page;
  tab: "body" | "walls" | "sound" | "fluid" | "study";
  layer: Layer;
  quantity: Quantity;
  playing: boolean;
  showsMesh: boolean;
  /** Whether the body is cut away before the plane. */
  isOpened: boolean;
  plane: "none" | "xy" | "xz" | "yz";
  /** Of the plane from the body's middle, over its half-width. */
  offset: number;
  /** The plane's width over the body's. */
  reach: "auto" | "1.5" | "3.0" | "6.0" | "12.0";
  part: "total" | "scattered";
  /** dB from the middle of the polar plot and the balloon to their rims. */
  span: "20" | "40" | "60" | "80";
  orbit: Orbit;
  isCut: boolean;
  /** Until one is chosen, that of a measurement, or else what suits the study. */
  curveQuantity?: CurveQuantity;
  logarithmic: boolean;
  /** Of those that a plot shows together. */
  firstMicrophone: number;
}

const playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;

export const useView = create<ViewState>(() => ({
  page: "sound",
  tab: "body",
  layer: "pressure",
  quantity: "instant",
  playing,
  showsMesh: false,
  isOpened: false,
  plane: "xy",
  offset: 0,
  reach: "auto",
  part: "total",
  span: "40",
  orbit: HOME_ORBIT,
  isCut: false,
  logarithmic: false,
  firstMicrophone: 0,
}));

export const setView = (change: Partial<ViewState>): void => useView.setState(change);

/** Apart from the view, so that a tick redraws little. Until a frame is chosen, the loudest is shown. */
export const usePlayback = create<{ frame?: number; playing: boolean }>(() => ({ playing }));
