export {
  javascriptImportModuleTag,
  javascriptImportmapTags,
  javascriptInlineImportmapTag,
} from "./import-map.ts";
export { javascriptIncludeTag, stylesheetLinkTag } from "./include-tags.ts";
export { autoDiscoveryLinkTag, faviconLinkTag, preloadLinkTag } from "./link-tags.ts";
export { audioTag, imageTag, pictureTag, videoTag } from "./media-tags.ts";
export {
  assetPath,
  assetUrl,
  audioPath,
  audioUrl,
  fontPath,
  fontUrl,
  imagePath,
  imageUrl,
  javascriptPath,
  javascriptUrl,
  stylesheetPath,
  stylesheetUrl,
  videoPath,
  videoUrl,
} from "./paths.ts";
