// From the bytes of one file to its checked front matter and its Markdown.
export { MAX_SOURCE_BYTES } from './limits.ts'
export { isSourceFile } from './names.ts'
export { readSource } from './read.ts'
export type { Source, SourceResult } from './types.ts'
export { dueTime } from './when.ts'
