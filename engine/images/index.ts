// Pictures and other files that posts use. Rendering a post only lists the files to publish
// (`Media`). They are resized and encoded later, when a build or a browser asks for them.
export type { Fault, FileProblem } from './problems.ts'
export { inspect } from './inspect.ts'
export { PICTURE_NAME } from './names.ts'
export { imagesPlugin } from './plugin.ts'
export type { Media, Original } from '../site/index.ts'
export { findAvatar, findSettingPictures } from './settings.ts'
export { templatePictures } from './templates.ts'
export {
  COLUMN_WIDTH,
  columnWidths,
  drawnVersions,
  fullCopy,
  mailVersion,
  offer,
  screenVersions,
  sharingVersion,
} from './versions.ts'
