import fc from "fast-check";
import { expect, test } from "vitest";
import { listParameters } from "../../src/design/parameters";
import type { Sound } from "../../src/formats/wav";
import { filtered, minimumPhase } from "../../src/listen/filter";
import { aWeight } from "../../src/numerics/a-weight";
import { listen } from "../../src/listen/listen";
import { soundOf } from "../../src/listen/sources";
import type { SilencerStudy } from "../../src/studies/silencer/schema";
import { solve } from "../../src/studies/solve";

const RATE = 8000;
const PIPE: SilencerStudy = {
  version: 1,
  kind: "silencer",
  frequencies: [100, 200],
  components: [{ type: "pipe", radius: 0.02, length: 0.1 }],
};

const tones = (...frequencies: number[]): Float32Array =>
  Float32Array.from({ length: 2 * RATE }, (_, i) =>
    frequencies.reduce((sum, f) => sum + Math.sin((2 * Math.PI * f * i) / RATE), 0),
  );
const soundFrom = (...channels: Float32Array[]): Sound => ({ sampleRate: RATE, channels });
const decibels = (ratio: number): number => 20 * Math.log10(ratio);

/** By Goertzel's recurrence over the middle second of two. */
function amplitude({ sampleRate, channels }: Sound, frequency: number, channel = 0): number {
  const middle = channels[channel].subarray(sampleRate / 2, 1.5 * sampleRate);
  const factor = 2 * Math.cos((2 * Math.PI * frequency) / sampleRate);
  let [last, before] = [0, 0];
  for (let i = 0; i < middle.length; i++) {
    const next = middle[i] + factor * last - before;
    before = last;
    last = next;
  }
  return (2 * Math.sqrt(Math.abs(last ** 2 + before ** 2 - factor * last * before))) / sampleRate;
}

/** The level of the power between two frequencies, from 200 lines. */
function bandLevel(sound: Sound, from: number, to: number): number {
  const powers = Array.from({ length: 200 }, (_, i) => amplitude(sound, from + ((to - from) * (i + 0.5)) / 200) ** 2);
  return 10 * Math.log10(powers.reduce((a, b) => a + b) * (to - from));
}

test("each tone falls by the closed-form loss of an expansion chamber, in its own channel", () => {
  const chamber = (f: number): number =>
    10 * Math.log10(1 + (((9 - 1 / 9) / 2) * Math.sin((2 * Math.PI * f * 0.3) / 343)) ** 2);
  const frequencies = Array.from({ length: 400 }, (_, i) => 5 * (i + 1));
  const heard = listen(
    { frequencies, transmissionLoss: frequencies.map(chamber) },
    soundFrom(tones(100, 285), tones(570, 1500)),
    "remove",
  );
  for (const [f, channel] of [
    [100, 0],
    [285, 0],
    [570, 1],
    [1500, 1],
  ]) {
    expect(decibels(amplitude(heard.without, f, channel) / amplitude(heard.with, f, channel))).toBeCloseTo(
      chamber(f),
      1,
    );
    expect(amplitude(heard.with, f, 1 - channel)).toBeLessThan(1e-6);
  }
});

test("the filter for the gain of 1/(1 − 0.8/z) has the impulse response 0.8ⁿ", () => {
  const gain = (f: number): number => (1.64 - 1.6 * Math.cos((2 * Math.PI * f) / RATE)) ** -0.5;
  // The click is just before the end of the first block.
  const click = new Float32Array(2 * RATE).with(8188, 1);
  const [answer] = filtered([click], minimumPhase(gain, RATE));
  for (let n = -5; n < 20; n++) expect(answer[8188 + n]).toBeCloseTo(n < 0 ? 0 : 0.8 ** n, 6);
});

test("sound outside the solved band is removed from both versions, or loses what the nearer end does", () => {
  const result = { frequencies: [1000, 200], transmissionLoss: [0, 0], insertionLoss: [30, 10] };
  const [removed, held] = (["remove", "hold"] as const).map((rule) =>
    listen(result, soundFrom(tones(100, 600, 2000)), rule),
  );
  for (const f of [100, 2000]) expect(amplitude(removed.without, f)).toBeLessThan(1e-5);
  expect(removed.reduction).toBeCloseTo(20, 1);
  expect(removed.notes.join(" ")).toMatch(/insertion loss.*200 to 1000 Hz.*taken out/);
  const losses = [100, 600, 2000].map((f) => decibels(amplitude(held.without, f) / amplitude(held.with, f)));
  expect(losses).toEqual([10, 20, 30].map((loss) => expect.closeTo(loss, 2)));
});

test("no loss, gain or source level takes either version above −6 dB peak or −20 dB rms", () => {
  const losses = fc.array(fc.oneof(fc.integer({ min: -40, max: 60 }), fc.constant(999)), {
    minLength: 3,
    maxLength: 3,
  });
  const property = fc.property(
    losses,
    fc.integer({ min: -6, max: 6 }),
    fc.boolean(),
    (transmissionLoss, power, isClick) => {
      const samples = isClick ? new Float32Array(RATE).with(4000, 1) : tones(150, 700);
      const heard = listen(
        { frequencies: [100, 500, 900], transmissionLoss },
        soundFrom(samples.map((x) => x * 10 ** power)),
        "hold",
      );
      for (const name of ["without", "with"] as const) {
        const raised = heard[name].channels[0].map((x) => x * heard.headroom[name]);
        expect(heard.headroom[name]).toBeGreaterThanOrEqual(1);
        expect(Math.max(...raised.map(Math.abs))).toBeLessThan(0.50001);
        expect(Math.hypot(...raised) / Math.sqrt(raised.length)).toBeLessThan(0.10001);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 12 });
});

test("an engine sounds at its orders, runs evenly through its speeds, and has no false tones", () => {
  const run = (fromRpm: number, toRpm: number, orders: number[]): Sound =>
    soundOf({ ...PIPE, engine: { fromRpm, toRpm, orders } }, { type: "engine", seconds: 2 }).sound;
  // Order 800 is at 40 kHz, and would fold back to 4.1 kHz.
  const steady = run(3000, 3000, [2, 4, 800]);
  expect([100, 150, 200, 4100].map((f) => amplitude(steady, f))).toEqual(
    [0.5, 0, 0.25, 0].map((a) => expect.closeTo(a, 5)),
  );
  // From 50 to 150 Hz in 2 s: 75 cycles in the first second and 125 in the next.
  const [samples] = run(1500, 4500, [2]).channels;
  const rises = (part: Float32Array): number => part.filter((x, i) => x >= 0 && part[i - 1] < 0).length;
  expect([rises(samples.subarray(0, 44101)), rises(samples.subarray(44100))]).toEqual([75, 125]);
});

test("octaves of white noise rise by 3 dB, and those of pink noise and of level bands stay even", () => {
  const measurements = [
    { name: "Fan", quantity: "level" as const, frequencies: [250, 500, 1000, 2000], values: [80, 80, 80, 80] },
  ];
  const riseOf = (source): number => {
    const { sound } = soundOf({ ...PIPE, measurements }, { seconds: 2, measurement: 0, ...source });
    return bandLevel(sound, 1000, 2000) - bandLevel(sound, 250, 500);
  };
  const rises = [
    { type: "white" },
    { type: "pink" },
    { type: "spectrum", levels: "narrow" },
    { type: "spectrum", levels: "bands" },
  ].map(riseOf);
  // Each level is a mean of 200 random lines, and so has a deviation of 0.3 dB.
  [6, 0, 6, 0].forEach((rise, i) => expect(Math.abs(rises[i] - rise)).toBeLessThan(1.2));
});

test("the A-weighting has its tabulated values", () => {
  const weights = [10 ** 1.5, 100, 1000, 10000].map((f) => 10 * Math.log10(aWeight(f)));
  expect(weights).toEqual([-39.4, -19.1, 0, -2.5].map((weight) => expect.closeTo(weight, 1)));
});

test("what cannot be heard is refused, with the cure", () => {
  const result = { frequencies: [100, 200], transmissionLoss: [3, 3] };
  expect(() => listen(result, soundFrom(tones(3000)), "remove")).toThrow("no sound from 100 to 200 Hz");
  expect(() => listen(result, soundFrom(tones()), "hold")).toThrow("silent");
  expect(() => listen({ frequencies: [100], transmissionLoss: [3] }, soundFrom(tones(100)), "hold")).toThrow("range");
  expect(() => soundOf(PIPE, { type: "engine", seconds: 2 })).toThrow("no engine");
  expect(() => soundOf(PIPE, { type: "pink", seconds: NaN })).toThrow("Give 1 to 30 s");
});

test("a long recording is cut, and says so", () => {
  const long = new Float32Array(31 * RATE);
  const { sound, notes } = soundOf(PIPE, { type: "recording", sound: soundFrom(long, long, long) });
  expect(sound.channels.map(({ length }) => length)).toEqual([30 * RATE, 30 * RATE]);
  expect(notes).toHaveLength(2);
});

test("the engine changes no result, and is no design parameter", () => {
  const study = { ...PIPE, engine: { fromRpm: 900, toRpm: 5000, orders: [1.5, 3] } };
  expect(solve(study).transmissionLoss).toEqual(solve(PIPE).transmissionLoss);
  expect(listParameters(study).filter(({ path }) => path.startsWith("engine"))).toEqual([]);
});
