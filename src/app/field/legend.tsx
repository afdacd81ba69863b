import type { ReactElement } from "react";
import { cssColour } from "../plots/theme";
import type { Series } from "../silencer/plots/series";

/** Nothing for a single curve, which its axis names. */
export function Legend({
  series,
}: {
  series: readonly Pick<Series, "name" | "colour" | "dash">[];
}): ReactElement | null {
  if (series.length < 2) return null;
  return (
    <div className="keys">
      <ul className="pins key" aria-label="Curves">
        {series.map(({ name, colour, dash }) => (
          <li key={name}>
            <span className={dash ? "swatch broken" : "swatch"} style={{ background: cssColour(colour) }} />
            {name}
          </li>
        ))}
      </ul>
    </div>
  );
}
