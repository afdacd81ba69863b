import { useMemo } from "react";
import type { SilencerResult } from "../../studies/silencer/result";
import type { SilencerStudy } from "../../studies/silencer/schema";
import { pinBoard, type Pinned } from "../shell/pin-board";
import { nameDesigns } from "./describe-change";
import { useDocument } from "./document";
import { useCurve } from "./results";

export type Pin = Pinned<SilencerStudy, SilencerResult>;

export const board = pinBoard("silencer", useCurve, {
  keep: (result: SilencerResult) => result,
  asksFirst: true,
  namesPins: false,
});

export const { pinCurrent } = board;
const { usePins } = board;

/** The pins, and a label for the curve of `solved`, each saying how it differs from the rest. */
export function useComparison(solved: SilencerStudy | undefined, name: string): { pins: Pin[]; label: string } {
  const pins = usePins((state) => state.pins);
  const saved = useDocument((state) => state.saved);
  return useMemo(() => {
    const names = nameDesigns([...pins.map(({ study }) => study), ...(solved ? [{ ...solved, name }] : [])], saved);
    return { pins: pins.map((pin, i) => ({ ...pin, name: pin.name ?? names[i] })), label: names[pins.length] ?? name };
  }, [pins, saved, solved, name]);
}
