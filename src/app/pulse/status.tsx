import type { ReactElement } from "react";
import type { PulseResult } from "../../studies/pulse/result";
import { tidy } from "../../studies/wording";
import { WarningList } from "../shell/warning-list";
import { comparison, placeOf, run, type Standing, useFilm, waveKey } from "./results";
import { useView } from "./view-state";

const { use: useRun } = run;
const { use: useComparison } = comparison;

const VERDICTS: Readonly<Record<PulseResult["verdict"], string>> = {
  decayed: "The sound died away in",
  "cut-short": "Cut short at",
  unstable: "Unstable: stopped at",
};

function summaryOf({ verdict, duration, steps, grid, spectrum, walls }: PulseResult): string {
  const error = spectrum?.errorEstimate.reduce((a, b) => Math.max(a, b), 0);
  const aside = walls.some(({ fitError }) => fitError > 0) ? ", apart from the liners' fit" : "";
  return [
    `${VERDICTS[verdict]} ${tidy(1000 * duration, 3)} ms`,
    `${steps.toLocaleString("en")} steps on ${grid.columns} × ${grid.rows} points`,
    ...(error === undefined ? [] : [`estimated error of the loss up to ${tidy(error, 2)} dB${aside}`]),
  ].join(" · ");
}

/** The run's progress, and then its verdict and warnings. Progress is not laid over the views, which are live. */
export function Status({ standing }: { standing: Standing }): ReactElement {
  const film = useFilm((state) => state.film);
  const progress = useRun(({ shown, wantedKey }) => (shown && shown.key === wantedKey ? shown.result.progress : 0));
  const compared = useComparison(({ shown }) => shown);
  const compares = useView((view) => view.compares);
  const others = compares && compared && waveKey(compared.study) === film?.key ? compared.result.warnings : [];
  // The frequency domain can only suspect an instability, and a run that died away has looked for it.
  const doubts = others.filter(({ code }) => code !== "shear-instability" || film?.result?.verdict !== "decayed");
  const warnings = [
    ...(film?.result?.warnings ?? []),
    ...doubts.map((it) => ({ ...it, message: `In the frequency domain: ${it.message}` })),
  ];
  return (
    <div className="panel run-status" data-stale={standing.stale}>
      <WarningList warnings={warnings} placeOf={placeOf} />
      <footer>
        {standing.busy ? (
          <>
            <span>Running</span>
            <progress aria-label="Progress" value={progress} />
            <button className="quiet" onClick={() => run.runner.cancel()}>
              Cancel
            </button>
          </>
        ) : (
          <span className="whole">{film?.result && summaryOf(film.result)}</span>
        )}
      </footer>
    </div>
  );
}
