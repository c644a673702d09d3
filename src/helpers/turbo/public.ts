export type { PageUpdate, UpdateTarget } from "./page.ts";
