import { expose } from "comlink";
import { runTask } from "../src/app/field/jobs";
import { jobServer } from "../src/app/jobs/job-server";

expose(jobServer(runTask));
