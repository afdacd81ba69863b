import { expose } from "comlink";
import { jobServer } from "../src/app/jobs/job-server";
import { instalmentsOf } from "../src/app/pulse/job";
import { startRun } from "../src/studies/pulse/run";
import type { PulseStudy } from "../src/studies/pulse/schema";
import { frequenciesOf } from "../src/studies/silencer/frequencies";

expose(
  jobServer(({ study }: { study: PulseStudy }) => instalmentsOf(startRun(study), Math.max(...frequenciesOf(study)))),
);
