import { type ReactElement, useMemo, useState } from "react";
import { isDrawing } from "../../formats/import/dxf-groups";
import type { Answers, Question } from "../../formats/import/reading";
import { findProblems, type Study } from "../../studies/parse";
import type { Path } from "../../studies/problems";
import { documentOf, useShownDocument } from "../store/document";
import { samePath } from "../store/paths";
import { PLOTTED } from "./measured";
import { LONGEST_NAME } from "./measurement-list";
import { TablePreview, ValuePreview } from "./preview";
import { QuestionField } from "./questions";
import { isMeshFile } from "./requests";
import { BODY, type Imported, type Target, targetsOf } from "./targets";

export interface Loaded {
  /** Of the file; absent for pasted cells. */
  fileName?: string;
  data: Uint8Array | string;
}

function attempt<Value>(act: () => Value): { value?: Value; error?: string } {
  try {
    return { value: act() };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

function freeName({ measurements = [] }: Study, fileName = "Measured"): string {
  const stem = fileName.replace(/(?<=.)\.[^.]*$/, "").slice(0, LONGEST_NAME - 4);
  const names = [stem, ...measurements.map((_, i) => `${stem} ${i + 2}`)];
  return names.find((name) => measurements.every((other) => other.name !== name)) ?? stem;
}

/** What the import would make impossible. A shape may go in all the same, since a pipe can be moved afterwards. */
function newProblems(study: Study, target: Target, value: Imported): string[] {
  const known = new Set(findProblems(study).map(({ message }) => message));
  const problems = findProblems(target.put(study, value)).filter(({ message }) => !known.has(message));
  const blocking = problems.find(({ path }) => path[0] === "measurements");
  if (blocking) throw new Error(blocking.message);
  return problems.slice(0, 3).map(({ message }) => message);
}

interface Props {
  loaded: Loaded;
  into?: Path;
  onDone: () => void;
  onCancel: () => void;
}

/** One file on its way into the study: where it goes, the reader's questions, and what comes of the answers. */
export function ImportForm({ loaded: { data, fileName }, into, onDone, onCancel }: Props): ReactElement {
  const study = useShownDocument((document) => document.study);
  const targets = useMemo(
    () => (isMeshFile(fileName) ? [BODY] : targetsOf(study).filter(({ plane }) => plane || !isDrawing(data))),
    [study, data, fileName],
  );
  const [chosen, setChosen] = useState(() => {
    if (into && !isMeshFile(fileName)) return targets.findIndex(({ path }) => samePath(path, into));
    return targets.length === 1 || !targets[0]?.plane ? 0 : -1;
  });
  const [name, setName] = useState(() => freeName(study, fileName));
  const [{ asked, answers }, setExchange] = useState<{ asked: Question[]; answers: Answers }>({
    asked: [],
    answers: {},
  });
  const target = targets[chosen] as Target | undefined;
  const isMeasurement = target?.group === "Measurements";

  const { value: reading, error: unread } = useMemo(
    () => attempt(() => target?.read(data, answers)),
    [target, data, answers],
  );
  const read = reading?.status === "read" ? reading : undefined;
  const { value: problems, error: refused } = useMemo(
    () => attempt(() => read && target && newProblems(study, target, read.value)),
    [study, target, read],
  );
  const open = reading?.status === "ask" ? reading.questions : [];
  const questions = [...asked, ...open.filter(({ id }) => asked.every((other) => other.id !== id))];
  const error = targets.length
    ? (unread ?? refused)
    : "This is a drawing, but nothing in the study takes an outline or a profile. Add such a part first.";

  function answer(index: number, text: string): void {
    const { id } = questions[index];
    // Later questions may hang on an answer that is changed.
    const kept = id in answers ? questions.slice(0, index + 1) : questions;
    const earlier = Object.entries(answers).filter(([key]) => kept.some((question) => question.id === key));
    setExchange({ asked: kept, answers: { ...Object.fromEntries(earlier), [id]: text } });
  }

  function finish(): void {
    if (!target || !read) return;
    const value = isMeasurement ? { ...read.value, name: name.trim() || freeName(study) } : read.value;
    documentOf().changeStudy((before) => target.put(before, value));
    onDone();
  }

  return (
    <>
      <div className="import-form">
        <div>
          <label className="import-row">
            Import as
            <select
              value={chosen}
              onChange={(event) => {
                setChosen(Number(event.target.value));
                setExchange({ asked: [], answers: {} });
              }}
            >
              {!target && <option value={chosen}>Choose where it goes</option>}
              {[...new Set(targets.map(({ group }) => group))].map((group) => (
                <optgroup key={group} label={group}>
                  {targets.map(
                    (it, i) =>
                      it.group === group && (
                        <option key={i} value={i}>
                          {it.label}
                        </option>
                      ),
                  )}
                </optgroup>
              ))}
            </select>
          </label>
          {isMeasurement && (
            <label className="import-row">
              Name
              <input type="text" maxLength={LONGEST_NAME} value={name} onChange={(e) => setName(e.target.value)} />
            </label>
          )}
          {questions.map((question, i) => (
            <QuestionField
              key={question.id}
              question={question}
              answer={answers[question.id]}
              onAnswer={(text) => answer(i, text)}
            />
          ))}
          <div role="status">
            {read?.notes.map((note, i) => (
              <p key={i}>{note}</p>
            ))}
            {isMeasurement &&
              read &&
              "quantity" in read.value &&
              !PLOTTED[study.kind].includes(read.value.quantity) && (
                <p>This workspace has no plot to lay it on. It is kept with the study, and listed under Import.</p>
              )}
            {problems?.map((problem, i) => (
              <p key={i} className="import-caution">
                To mend after the import: {problem}
              </p>
            ))}
          </div>
          {error && (
            <p className="bad" role="alert">
              {error}
            </p>
          )}
        </div>
        <div>
          {reading?.preview && <TablePreview preview={reading.preview} />}
          {read && <ValuePreview value={read.value} plane={target?.plane} />}
          {open.length > 0 && <p className="placeholder">The preview shows once the questions are answered.</p>}
        </div>
      </div>
      <footer>
        <button onClick={onCancel}>Cancel</button>
        <button className="primary" disabled={!problems} onClick={finish}>
          {isMeasurement ? "Add to the study" : "Apply"}
        </button>
      </footer>
    </>
  );
}
