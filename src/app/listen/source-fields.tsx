import { type ReactElement, useRef, useState } from "react";
import { create } from "zustand";
import { LARGEST_WAV_BYTES, readWav, type Sound } from "../../formats/wav";
import type { Outside } from "../../listen/listen";
import { DEFAULT_SECONDS, excerptOf, LONGEST_SECONDS, SHORTEST_SECONDS, type Source } from "../../listen/sources";
import type { SilencerStudy } from "../../studies/silencer/schema";
import { FieldProblem, Group } from "../controls/group";
import { QuantityField } from "../controls/quantity-field";
import { ChoiceRow } from "../design/plan-fields";

interface Settings {
  /** Absent until the user chooses. */
  type?: Source["type"];
  seconds: number;
  outside: Outside;
  measurement?: number;
  levels?: "narrow" | "bands";
  recording?: { name: string; sound: Sound; notes: string[]; serial: number };
}

export const useSettings = create<Settings>(() => ({ seconds: DEFAULT_SECONDS, outside: "remove" }));
const set = (change: Partial<Settings>): void => useSettings.setState(change);

const SOURCES = {
  engine: "The engine's orders",
  pink: "Pink noise",
  white: "White noise",
  spectrum: "An imported spectrum",
  recording: "A WAV file",
};
const LEVELS = { narrow: "Narrow-band lines", bands: "Octaves or third octaves" };
const OUTSIDE = { remove: "Take that sound out of both", hold: "Hold the loss at its end values" };
const DURATION = { title: "Duration", unit: "s of listening", slider: [SHORTEST_SECONDS, LONGEST_SECONDS] } as const;

const typeOf = ({ engine }: SilencerStudy, { type }: Settings): Source["type"] => type ?? (engine ? "engine" : "pink");

const spectraOf = ({ measurements = [] }: SilencerStudy): [number, string][] =>
  measurements.flatMap(({ name, quantity }, i): [number, string][] => (quantity === "level" ? [[i, name]] : []));

function spectrumOf(study: SilencerStudy, { measurement }: Settings): number | undefined {
  const spectra = spectraOf(study);
  return (spectra.find(([place]) => place === measurement) ?? spectra.at(0))?.[0];
}

/** The source, or what the user must still do for there to be one. */
export function sourceOf(study: SilencerStudy, settings: Settings): Source | string {
  const [type, { seconds, levels, recording }] = [typeOf(study, settings), settings];
  if (type === "recording") return recording ? { type, sound: recording.sound } : "Choose a WAV file.";
  if (seconds < SHORTEST_SECONDS || seconds > LONGEST_SECONDS) {
    return `Give a duration from ${SHORTEST_SECONDS} to ${LONGEST_SECONDS} s.`;
  }
  if (type === "engine" && !study.engine) return "Tick Engine, and give its speeds and orders.";
  if (type !== "spectrum") return { type, seconds };
  const measurement = spectrumOf(study, settings);
  if (measurement === undefined) return "Import a source spectrum first: drop its file on the workspace.";
  return levels
    ? { type, seconds, measurement, levels }
    : "Say whether the spectrum's levels are of lines or of bands.";
}

function RecordingField(): ReactElement {
  const recording = useSettings((settings) => settings.recording);
  const [problem, setProblem] = useState<string>();
  const picker = useRef<HTMLInputElement>(null);

  async function read(file: File): Promise<void> {
    try {
      // One byte over the limit is enough for the reader to refuse.
      const bytes = new Uint8Array(await file.slice(0, LARGEST_WAV_BYTES + 1).arrayBuffer());
      set({ recording: { ...excerptOf(readWav(bytes)), name: file.name, serial: (recording?.serial ?? 0) + 1 } });
      setProblem(undefined);
    } catch (error) {
      setProblem(`${file.name}: ${error instanceof Error ? error.message : String(error)}`);
    }
  }

  return (
    <>
      <div className="row">
        <button onClick={() => picker.current?.click()}>Choose a file…</button>
        <span className="row-wide">{recording?.name}</span>
      </div>
      <input
        ref={picker}
        type="file"
        accept=".wav,audio/wav"
        aria-label="WAV file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void read(file);
          target.value = "";
        }}
      />
      <FieldProblem message={problem} />
      <p className="guidance">It stands for the sound without the silencer. {recording?.notes.join(" ")}</p>
    </>
  );
}

export function SourceFields({ study }: { study: SilencerStudy }): ReactElement {
  const settings = useSettings();
  const [type, measurement] = [typeOf(study, settings), spectrumOf(study, settings)];
  return (
    <Group title="Sound">
      <ChoiceRow label="Source" choices={SOURCES} value={type} onChange={(next) => set({ type: next })} />
      {type === "spectrum" && measurement !== undefined && (
        <>
          <ChoiceRow
            label="Spectrum"
            choices={Object.fromEntries(spectraOf(study))}
            value={String(measurement)}
            onChange={(place) => set({ measurement: Number(place), levels: undefined })}
          />
          <ChoiceRow<string>
            label="Its levels are of"
            choices={LEVELS}
            value={settings.levels ?? ""}
            onChange={(levels) => set({ levels: levels as Settings["levels"] })}
          />
        </>
      )}
      {type === "recording" ? (
        <RecordingField />
      ) : (
        <QuantityField info={DURATION} value={settings.seconds} onChange={(seconds) => set({ seconds })} />
      )}
      <ChoiceRow
        label="Outside the solved frequencies"
        choices={OUTSIDE}
        value={settings.outside}
        onChange={(outside) => set({ outside })}
      />
    </Group>
  );
}
