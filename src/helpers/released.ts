/**
 * The helpers of the first release, which win over data when their name is called. Never add a name:
 * every other built-in helper is a fallback, so that it cannot take a name that an app already uses.
 */
// biome-ignore format: the list would take one line for each name
export const RESERVED_HELPERS = [
  "assetPath", "assetUrl", "atomFeed", "audioPath", "audioTag", "audioUrl", "autoDiscoveryLinkTag",
  "buttonTag", "buttonTo", "cache", "cacheIf", "cacheUnless", "capture", "cdataSection", "checkBox",
  "checkBoxTag", "classNames", "collectionCheckBoxes", "collectionRadioButtons", "collectionSelect",
  "colorField", "colorFieldTag", "concat", "contentFor", "contentTag", "contentTagFor", "cspMetaTag",
  "csrfMetaTags", "csrfToken", "currentCycle", "cycle", "dateField", "dateFieldTag", "dateSelect",
  "datetimeField", "datetimeFieldTag", "datetimeLocalField", "datetimeLocalFieldTag", "datetimeSelect",
  "debug", "defer", "distanceOfTimeInWords", "distanceOfTimeInWordsToNow", "divFor", "domClass", "domId",
  "emailField", "emailFieldTag", "errorMessageOn", "errorMessagesFor", "escapeJavascript", "escapeOnce",
  "excerpt", "faviconLinkTag", "fieldSetTag", "fieldsFor", "fileField", "fileFieldTag", "fontPath",
  "fontUrl", "formFor", "formTag", "formWith", "groupedCollectionSelect", "groupedOptionsForSelect", "h",
  "hasContentFor", "hiddenField", "hiddenFieldTag", "highlight", "humanize", "imagePath", "imageSubmitTag",
  "imageTag", "imageUrl", "isCurrentPage", "j", "javascriptIncludeTag", "javascriptPath", "javascriptTag",
  "javascriptUrl", "l", "label", "labelTag", "linkTo", "linkToIf", "linkToUnless", "linkToUnlessCurrent",
  "localize", "mailTo", "monthField", "monthFieldTag", "numberField", "numberFieldTag", "numberToCurrency",
  "numberToHuman", "numberToHumanSize", "numberToPercentage", "numberToPhone", "numberWithDelimiter",
  "numberWithPrecision", "optionGroupsFromCollectionForSelect", "optionsForSelect",
  "optionsFromCollectionForSelect", "passwordField", "passwordFieldTag", "phoneField", "phoneFieldTag",
  "pictureTag", "pluralize", "preloadLinkTag", "provide", "radioButton", "radioButtonTag", "rangeField",
  "rangeFieldTag", "raw", "render", "resetCycle", "rssFeed", "safeJoin", "sanitize", "searchField",
  "searchFieldTag", "select", "selectDate", "selectDatetime", "selectDay", "selectHour", "selectMinute",
  "selectMonth", "selectSecond", "selectTag", "selectTime", "selectYear", "simpleFormat", "sitemap",
  "stripLinks", "stripTags", "stylesheetLinkTag", "stylesheetPath", "stylesheetUrl", "submitTag", "t",
  "tag", "telephoneField", "telephoneFieldTag", "textArea", "textAreaTag", "textField", "textFieldTag",
  "timeAgoInWords", "timeField", "timeFieldTag", "timeSelect", "timeTag", "titleize", "toSentence", "toXml",
  "translate", "truncate", "urlField", "urlFieldTag", "urlFor", "videoPath", "videoTag", "videoUrl",
  "weekField", "weekFieldTag", "wordWrap", "yield",
] as const;
