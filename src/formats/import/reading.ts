// What every reader of other people's files shares: it gives a value, asks questions, or throws an `InputError`.
import { InputError } from "../../studies/problems";
import { listed, quote } from "../../studies/wording";

export const LARGEST_IMPORT_BYTES = 20e6;

/** Every question that a reader may ask. The command line has a flag of each name. */
export const QUESTIONS = {
  quantity: "what was measured",
  record: "which record of a universal file, or which table of several",
  decimal: "the decimal mark: point or comma",
  "frequency-column": "the column of the frequencies, from 1",
  "frequency-unit": "hz, khz or rad/s",
  columns: "the column of the values, from 1, or two such as 2,3",
  form: "what two columns hold, such as real-imaginary or magnitude-degrees",
  scale: "what the values are in, such as db",
  sign: "keep or flip, for a loss that is mostly negative",
  "divide-by": "what turns an impedance into Z/ρc: 1, or ρc in the file's unit",
  convention: "plus for exp(+iωt), minus for exp(−iωt)",
  "length-unit": "m, cm, mm, um, in or ft",
  loop: "which line of a drawing",
  radial: "whether a profile gives the radius or the diameter",
  axis: "the y of a profile's axis in a drawing",
  origin: "keep an outline's origin, or centre it",
  surface: "what a mesh with open edges is: sheet or solid",
} as const;

export type QuestionId = keyof typeof QUESTIONS;
export type Answers = Partial<Record<QuestionId, string>>;

export interface Choice {
  value: string;
  label: string;
  /** A line to draw beside the label, in the file's own unit. */
  points?: [number, number][];
}

export interface Question {
  id: QuestionId;
  text: string;
  choices: Choice[];
  /** Present if an answer may be typed too; says what to type. */
  other?: string;
}

/** The start of a table as it was understood. Both lists hold the user's own text. */
export interface Preview {
  header: string[];
  rows: string[][];
}

/**
 * Read the same data again with the answers added, by each question's `id`, until the status is "read". `notes` say
 * what was inferred or left out, and should be shown.
 */
export type Reading<Value> =
  | { status: "read"; value: Value; notes: string[]; preview?: Preview }
  | { status: "ask"; questions: Question[]; preview?: Preview };

export function refuse(message: string): never {
  throw new InputError([{ path: [], message }]);
}

export function checkSize(data: Uint8Array | string, limit = LARGEST_IMPORT_BYTES): void {
  if (data.length > limit) refuse(`The file is over the limit of ${limit / 1e6} MB. Export only the part you need.`);
  if (data.length === 0) refuse("The file is empty. Choose another.");
}

export const choicesOf = (labels: Readonly<Record<string, string>>): Choice[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

class Unanswered extends Error {}

/** A reader's side of the exchange. */
export class Dialogue {
  readonly notes: string[] = [];
  readonly questions: Question[] = [];
  preview?: Preview;

  constructor(readonly answers: Answers) {}

  /** The answer, else what the file itself says; without either, the reading stops here. */
  ask(question: Question, stated?: string): string {
    const open = this.questions.length;
    const answer = this.askAndGoOn(question, stated);
    if (this.questions.length > open) throw new Unanswered();
    return answer;
  }

  /** For a question on which no other depends, so that several are asked at once. The first choice stands in. */
  askAndGoOn(question: Question, stated?: string): string {
    const answer = this.answers[question.id]?.trim().toLowerCase() ?? stated;
    const values = question.choices.map(({ value }) => value);
    if (answer === undefined) this.questions.push(question);
    else if (!question.other && !values.includes(answer)) {
      refuse(`${quote(answer)} is no answer for "${question.id}". Give ${listed(values.slice(0, 30), "or")}.`);
    }
    return answer ?? values[0];
  }

  /** Stops if a question is open, before values that stand in could lead to a wrong complaint. */
  settle(): void {
    if (this.questions.length) throw new Unanswered();
  }
}

export function converse<Value>(answers: Answers, read: (dialogue: Dialogue) => Value): Reading<Value> {
  const dialogue = new Dialogue(answers);
  try {
    const value = read(dialogue);
    dialogue.settle();
    return { status: "read", value, notes: dialogue.notes, preview: dialogue.preview };
  } catch (error) {
    if (!(error instanceof Unanswered)) throw error;
    return { status: "ask", questions: dialogue.questions, preview: dialogue.preview };
  }
}
