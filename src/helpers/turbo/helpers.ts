export {
  turboExemptsPageFromCache,
  turboExemptsPageFromCacheTag,
  turboExemptsPageFromPreview,
  turboExemptsPageFromPreviewTag,
  turboPageRequiresReload,
  turboPageRequiresReloadTag,
  turboRefreshesWith,
  turboRefreshMethodTag,
  turboRefreshScrollTag,
} from "./drive.ts";
export { turboFrameTag } from "./frame-tag.ts";
