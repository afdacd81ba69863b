import type { ReactElement } from "react";
import { cssColour } from "../../plots/theme";
import { PinList as SharedList } from "../../shell/pin-list";
import { board, type Pin } from "../pins";
import type { Series } from "./series";

/** More than these may have to be scrolled to. */
const MOST_IN_SIGHT = 7;

interface Props {
  pins: readonly Pin[];
  current?: Series;
  lossOf: (pin: Pin) => number;
}

/** The legend of the current curve and the pinned ones, each of those with its loss at the picked frequency. */
export function PinList({ pins, current, lossOf }: Props): ReactElement {
  const noteOf = (pin: Pin): string | undefined =>
    Number.isFinite(lossOf(pin)) ? `${lossOf(pin).toFixed(1)} dB` : undefined;
  return (
    <SharedList className="pins compared" pins={pins} board={board} noteOf={noteOf}>
      {pins.length > MOST_IN_SIGHT && <li className="note">{pins.length} pinned</li>}
      {current && (
        <li className="current" title={current.name}>
          <span
            className={current.dash ? "swatch broken" : "swatch"}
            style={{ background: cssColour(current.colour) }}
          />
          <span>
            <strong>Current</strong> {current.name}
          </span>
        </li>
      )}
    </SharedList>
  );
}
