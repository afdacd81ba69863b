import { expose } from "comlink";
import { jobServer } from "../src/app/jobs/job-server";
import { runTask } from "../src/app/radiation/jobs";

expose(jobServer(runTask));
