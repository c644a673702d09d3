import { raceBesidePug } from "../beside-pug.ts";
import { pageData } from "../data.ts";
import { reportRace } from "../report.ts";

const times = await raceBesidePug("components", pageData(100, "ASCII"));
reportRace("100 card components, each with a block, a slot and about three badge components", times, 1);
