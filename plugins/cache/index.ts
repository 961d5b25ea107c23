// Slow work is kept between runs. Deleting the cache, or any damage to it, costs time and no more.
export { digest, engineFiles, engineKey, stampOf } from './keys.ts'
export { pruneCache } from './prune.ts'
export { type SealedFile, sealedFile } from './sealed.ts'
export { manifestOf, storeOf } from './store.ts'
