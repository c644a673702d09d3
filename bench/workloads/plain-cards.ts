import { raceBesidePug } from "../beside-pug.ts";
import { pageData } from "../data.ts";
import { reportRace } from "../report.ts";

const times = await raceBesidePug("plain", { ...pageData(100, "ASCII"), page: 2 });
reportRace("100 cards with numbers inside id and href, and a conditional class", times, 0.8);
