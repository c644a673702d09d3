export { urlFor } from "./links/urls.ts";
