// Replaces inspect.ts in the editor, which knows the names of files but not their bytes.
import type { Original } from '../site/index.ts'
import { CAMERA_FORMAT, PICTURE_NAME } from './names.ts'
import { type FileProblem, unsupported } from './problems.ts'

export async function inspect(_root: string, file: string): Promise<Original | FileProblem> {
  if (CAMERA_FORMAT.test(file)) return unsupported(file)
  const original = { file, bytes: 0, hash: 'unread' }
  const flags = { hasAlpha: false, isScalable: false, hasLocation: false }
  const picture = { format: 'png', width: 1, height: 1, ...flags }
  return PICTURE_NAME.test(file) ? { ...original, picture } : original
}
