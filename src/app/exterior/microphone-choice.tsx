import type { ReactElement } from "react";
import { Choice } from "../controls/choice";
import { MOST_LINES } from "./curves";
import { setView, useView } from "./view-state";

/** The index of the first microphone that a plot shows. */
export const useFirstMicrophone = (count = 0): number =>
  useView(({ firstMicrophone }) => (firstMicrophone < count ? firstMicrophone : 0));

/** Nothing if one plot holds them all. */
export function MicrophoneChoice({ count = 0 }: { count?: number }): ReactElement | null {
  const first = useFirstMicrophone(count);
  if (count <= MOST_LINES) return null;
  const groups = Array.from({ length: Math.ceil(count / MOST_LINES) }, (_, group) => {
    const [from, to] = [group * MOST_LINES + 1, Math.min(count, (group + 1) * MOST_LINES)];
    return [from - 1, `${from === to ? `Microphone ${from}` : `Microphones ${from}–${to}`} of ${count}`];
  });
  return (
    <div className="view-controls">
      <Choice<string>
        label="Microphones shown"
        choices={Object.fromEntries(groups)}
        value={String(first)}
        onChange={(next) => setView({ firstMicrophone: Number(next) })}
      />
    </div>
  );
}
