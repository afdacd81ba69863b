import type { CSSProperties, ReactElement } from "react";
import { Choice } from "../../controls/choice";
import { IconButton } from "../../controls/icon-button";
import { between, type Film } from "../film";
import { endOf, scrubTo, usePlayback, useTime } from "../playback";

const SPEEDS = { "0.1": "0.1×", "0.25": "0.25×", "0.5": "0.5×", "1.0": "1×", "2.0": "2×", "4.0": "4×", "10.0": "10×" };

/** Milliseconds, with enough figures to tell one frame from the next. */
export function formatTime({ frames }: Film, time: number): string {
  const interval = 1000 * (frames[1]?.time ?? 1e-5);
  return `${(1000 * time).toFixed(Math.max(0, Math.min(8, Math.ceil(-Math.log10(interval)))))} ms`;
}

export function Transport({ film }: { film?: Film }): ReactElement {
  const { playing, speed } = usePlayback();
  const time = useTime(film);
  const frames = film?.frames ?? [];
  const disabled = frames.length < 2;
  const isOver = film?.result !== undefined && time >= endOf(film);
  const isPlaying = playing && !isOver;
  const [index, share] = disabled ? [0, 0] : between(frames.length, (i) => frames[i].time, time);
  const shown = Math.round(index + share);
  const label = film && !disabled ? formatTime(film, time) : "";
  const speeds = Object.keys(SPEEDS) as (keyof typeof SPEEDS)[];
  return (
    <div className="view-controls transport">
      <IconButton
        icon={isPlaying ? "pause" : "play"}
        label={isPlaying ? "Pause" : "Play"}
        disabled={disabled}
        onClick={() => usePlayback.setState({ playing: !isPlaying, time: isOver ? 0 : time })}
      />
      <IconButton
        icon="restore"
        label="Replay"
        disabled={disabled}
        onClick={() => usePlayback.setState({ playing: true, time: 0 })}
      />
      <Choice
        label="Speed"
        choices={SPEEDS}
        value={speeds.find((it) => Number(it) === speed) ?? "1.0"}
        onChange={(chosen) => usePlayback.setState({ speed: Number(chosen) })}
      />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={label}
        style={{ "--filled": `${disabled ? 0 : (100 * shown) / (frames.length - 1)}%` } as CSSProperties}
        disabled={disabled}
        max={Math.max(1, frames.length - 1)}
        value={shown}
        onChange={({ target }) => scrubTo(frames[target.valueAsNumber].time)}
      />
      <span className="clock">{label}</span>
    </div>
  );
}
