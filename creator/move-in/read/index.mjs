export { dayInPath, dayOf, formatDate, inZone, isTimeZone, parseDate } from './dates.mjs'
export { globToRegExp, openFolder } from './folder.mjs'
export { editSource, readSource } from './front-matter.mjs'
export { isNo, isYes, list, lowerKeys, merge, readSettings, table, text, texts } from './values.mjs'

/**
 * @typedef {import('./folder.mjs').Folder} Folder
 * @typedef {import('./front-matter.mjs').Source} Source
 * @typedef {import('./values.mjs').Table} Table
 */
