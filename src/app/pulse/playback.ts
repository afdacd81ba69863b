import { useEffect } from "react";
import { create } from "zustand";
import { resolveGas } from "../../materials/gas";
import type { Film } from "./film";

interface Playback {
  /** s. It may lie beyond the frames so far. If absent, a telling moment is shown. */
  time?: number;
  /** It stays on at the end of a run, so that the next one plays. */
  playing: boolean;
  speed: number;
}

/** At a speed of 1, sound crosses the duct in this many milliseconds. */
const CROSSING_MS = 2500;
/** Skips every other frame of a usual screen. */
const LEAST_FRAME_MS = 25;
/** After a longer gap, as in a hidden tab, the wave goes on from where it was. */
const LONGEST_FRAME_MS = 150;

const opening = (): Partial<Playback> & { playing: boolean } =>
  matchMedia("(prefers-reduced-motion: reduce)").matches
    ? { playing: false, time: undefined }
    : { playing: true, time: 0 };

/** Apart from the view's state, so that a tick redraws only the wave and the cursors. */
export const usePlayback = create<Playback>(() => ({ ...opening(), speed: 1 }));

export const resetPlayback = (): void => usePlayback.setState(opening());

export const scrubTo = (time: number): void => usePlayback.setState({ time, playing: false });

/** A new wave plays from its start. A paused one keeps its time, so that designs can be compared at one moment. */
export function rewindIfPlaying(): void {
  if (usePlayback.getState().playing) usePlayback.setState({ time: 0 });
}

export const endOf = (film: Film | undefined): number => film?.frames.at(-1)?.time ?? 0;

const crossingOf = ({ study }: Film): number => study.duct.length / resolveGas(study.gas).soundSpeed;

/** Soon after the whole pulse has entered. */
function tellingTime(film: Film): number {
  const { times, energy } = film.signals;
  const most = energy.reduce((a, b) => Math.max(a, b), 0);
  return (times[energy.findIndex((it) => it >= 0.9 * most)] ?? 0) + 0.25 * crossingOf(film);
}

export const timeIn = (film: Film | undefined, time: number | undefined): number =>
  film ? Math.min(endOf(film), time ?? tellingTime(film)) : 0;

export const useTime = (film: Film | undefined): number => usePlayback(({ time }) => timeIn(film, time));

/** Advances the time, and waits where the frames so far end. It runs on animation frames, so not in a hidden tab. */
export function useClock(film: Film | undefined, isShown: boolean): void {
  const isRunning = usePlayback(({ playing, time }) => playing && timeIn(film, time) < endOf(film));
  useEffect(() => {
    if (!film || !isRunning || !isShown) return undefined;
    const rate = crossingOf(film) / CROSSING_MS;
    let before = performance.now();
    let request = requestAnimationFrame(function tick(now) {
      request = requestAnimationFrame(tick);
      if (now - before < LEAST_FRAME_MS) return;
      const { time, speed } = usePlayback.getState();
      const step = rate * speed * Math.min(LONGEST_FRAME_MS, now - before);
      before = now;
      usePlayback.setState({ time: Math.min(endOf(film), timeIn(film, time) + step) });
    });
    return () => cancelAnimationFrame(request);
  }, [film, isRunning, isShown]);
}
