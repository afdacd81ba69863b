import type { ReactElement, ReactNode } from "react";
import { IconButton } from "../controls/icon-button";
import { cssColour } from "../plots/theme";
import type { PinActions, PinBoard, Pinned } from "./pin-board";

type AnyPinned = Pinned<unknown, unknown>;

interface Props<Pin> {
  pins: readonly Pin[];
  board: PinActions;
  className?: string;
  /** Stands after a pin's name. */
  noteOf?: (pin: Pin) => string | undefined;
  /** Items that come before the pins. */
  children?: ReactNode;
}

/** The legend of the pinned curves, where they are renamed, restored and removed. */
export function PinList<Pin extends AnyPinned>(props: Props<Pin>): ReactElement | null {
  const { pins, board, className = "pins", noteOf, children } = props;
  if (pins.length === 0) return null;
  return (
    <ul className={className} aria-label="Pinned curves">
      {children}
      {pins.map((pin, i) => {
        const { id, name, colour } = pin;
        const note = noteOf?.(pin);
        return (
          <li key={id}>
            <span className="swatch" style={{ background: cssColour(colour) }} />
            <input
              type="text"
              aria-label={`Name of pinned curve ${i + 1}`}
              title={name}
              maxLength={200}
              value={name}
              onChange={({ target }) => board.rename(id, target.value)}
            />
            {note && <span className="note">{note}</span>}
            <IconButton icon="restore" label={`Restore ${name}`} onClick={() => board.restore(id)} />
            <IconButton icon="close" label={`Unpin ${name}`} onClick={() => board.remove(id)} />
          </li>
        );
      })}
    </ul>
  );
}

/** All of a board's pins in a row of their own, which takes no room while there are none. */
export function PinRow<Pin extends AnyPinned>({ board }: { board: PinBoard<Pin> }): ReactElement | null {
  const { usePins } = board;
  const pins = usePins((state) => state.pins);
  if (pins.length === 0) return null;
  return (
    <div className="keys">
      <PinList pins={pins} board={board} />
    </div>
  );
}
