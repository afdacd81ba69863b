import { expect, test } from "vitest";
import { editPulse } from "../../src/app/pulse/edits";
import { extended, frameAt } from "../../src/app/pulse/film";
import { frameStride, type Instalment } from "../../src/app/pulse/job";
import { findProblems } from "../../src/studies/parse";
import type { Instability, PulseFrame } from "../../src/studies/pulse/result";
import type { PulseStudy } from "../../src/studies/pulse/schema";

const STUDY: PulseStudy = {
  version: 1,
  kind: "pulse",
  frequencies: [500, 1000],
  duct: { length: 1, height: 0.1 },
  probes: [[0.9, 0.1]],
};

function frame(time: number): PulseFrame {
  const values = Float32Array.of(time);
  return { time, pressure: values, axialVelocity: values, transverseVelocity: values };
}

const instalment = (first: number, ...times: number[]): Instalment =>
  ({ first, frames: times.map(frame) }) as Instalment;

test("a film grows without repeats, starts afresh for another wave, and loses its frames to an instability", () => {
  const film = extended(undefined, STUDY, "a", instalment(0, 0, 1, 2));
  const times = (key: string, next: Instalment): number[] =>
    extended(film, STUDY, key, next).frames.map(({ time }) => time);
  expect(times("a", instalment(3, 3))).toEqual([0, 1, 2, 3]);
  expect(times("a", instalment(1, 1, 2, 3))).toEqual([0, 1, 2, 3]);
  expect(times("b", instalment(0, 0))).toEqual([0]);
  expect(times("a", { ...instalment(3, 3), instability: {} as Instability })).toEqual([]);
});

test("close frames are blended, and sparse ones are not", () => {
  const frames = [0, 1, 2, 6].map(frame);
  expect([-1, 1.25, 3, 5, 9].map((time) => frameAt(frames, time).pressure[0])).toEqual([0, 1.25, 2, 6, 6]);
});

test("frames thin out as their room fills", () => {
  expect([0, 499, 500, 750, 875].map((taken) => frameStride(3, taken, 1000))).toEqual([3, 3, 6, 12, 24]);
});

test("resizing the duct, adding stretches and choosing a profile leave a study possible", () => {
  let study = editPulse(editPulse(STUDY, ["duct", "height"], 0.05), ["duct", "length"], 0.6);
  for (let i = 0; i < 4; i++) study = editPulse(study, ["walls"], [...(study.walls ?? []), { from: 0.2, to: 0.6 }]);
  study = editPulse(study, ["flow", "profile"], { type: "parabolic" });
  study = editPulse(study, ["walls", 0, "liner"], { layers: [{ type: "cavity", depth: 0.03 }] });
  expect(findProblems(study)).toEqual([]);
  expect(study.probes).toEqual([[0.6, 0.05]]);
  expect(study.walls).toHaveLength(4);
});
