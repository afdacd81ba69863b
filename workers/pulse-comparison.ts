import { expose } from "comlink";
import { jobServer } from "../src/app/jobs/job-server";
import { compareInSteps } from "../src/app/pulse/comparison";
import type { PulseStudy } from "../src/studies/pulse/schema";

expose(jobServer(({ study }: { study: PulseStudy }) => compareInSteps(study)));
