// The files of the repository. Sveltia's API does not list them, so this reads the copy that it
// keeps in IndexedDB, and brings up to date with each commit.
import type { GitBackend } from '@sveltia/cms'
import type { Files } from '../check/index.ts'

const STORE = 'file-cache'

/** Those in content/ and public/. Rejects if there is no such copy. */
export async function readRepository({ name, repo }: GitBackend): Promise<Files> {
  const database = await resultOf(indexedDB.open(`${name}:${repo}`))
  try {
    const store = database.transaction(STORE).objectStore(STORE)
    const [paths, files] = await Promise.all([
      resultOf(store.getAllKeys()),
      resultOf<{ text?: string }[]>(store.getAll()),
    ])
    return new Map(paths.map((path, index) => [String(path), files[index]!.text]))
  } finally {
    database.close()
  }
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })
}
