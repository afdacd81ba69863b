import { expose } from "comlink";
import { exteriorServer } from "../src/app/exterior/server";

expose(exteriorServer);
