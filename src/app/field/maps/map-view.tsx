import { type ReactElement, useCallback, useEffect } from "react";
import { create } from "zustand";
import { type Draw, Drawing } from "../../plots/drawing";
import { type Picture, renderPicture } from "../../plots/picture";
import { runPhase } from "../../scene/phase-clock";
import type { DrawAt } from "./draw-maps";

const usePhase = create<number>(() => 0);

/** The view as it stands. */
export function mapPicture(title: string, drawAt: DrawAt): Promise<Picture> {
  const phase = usePhase.getState();
  return renderPicture(title, (context, width, height) => drawAt(context, width, height, phase));
}

/** A flat drawing of a wave, which fills a stage. */
export function MapView({ label, drawAt, playing }: { label: string; drawAt: DrawAt; playing: boolean }): ReactElement {
  const phase = usePhase();
  useEffect(() => (playing ? runPhase((step) => usePhase.setState((now) => now + step, true)) : undefined), [playing]);
  const draw = useCallback<Draw>((context, width, height) => drawAt(context, width, height, phase), [drawAt, phase]);
  return <Drawing label={label} draw={draw} />;
}
